package org.mateq.internal.hamiltonian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.internal.Monitor;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;

/**
 * Grows a basis until the Galerkin gain settles. The gain is what X does to the states that the inputs excite, so the
 * basis needs both: a rational Krylov space from B for the states, and solves with the residual for their costates.
 */
public final class RationalBasis {
    private static final int DEFAULT_COLUMNS = 600;
    private static final int MOST_POLES = 4;

    private RationalBasis() {}

    /** A basis, its Galerkin solution, and the change in the gain over the last cycle of poles. */
    public record Grown(Projection projection, Matrix x, double change) {}

    public static Grown grow(Loop loop, Tuning tuning, Monitor monitor) {
        int limit = tuning.dimensionOr(DEFAULT_COLUMNS, loop.order());
        List<Dynamics.Solver> solvers = solvers(loop);
        double tolerance = monitor.tolerance(1e-8);
        Projection projection = Projection.empty(loop);
        Matrix states = loop.standardInputs();
        Matrix reached = Matrix.zeros(loop.order(), 0);
        Matrix costates = reached;
        List<Matrix> gains = new ArrayList<>(List.of(loop.zeroGain()));
        Grown best = null;
        int idle = 0;
        for (int step = 0; step < monitor.maxIterations(Integer.MAX_VALUE); step++) {
            int before = projection.size();
            // The Krylov space is kept apart: a vector that was made orthogonal to costates would lead out of it.
            Matrix fresh = Projection.novelty(reached, states);
            reached = reached.beside(fresh);
            projection = extended(projection, projection.novelty(fresh), limit);
            projection = extended(projection, projection.novelty(costates), limit);
            idle = projection.size() == before ? idle + 1 : 0;
            Dynamics.Solver solver = solvers.get(step % solvers.size());
            states =
                    solver.solve(loop.dynamics().timesE(fresh.columns() > 0 ? fresh : states.times(1 / states.norm())));
            Optional<Matrix> x = projection.galerkin();
            if (x.isPresent()) {
                gains.add(projection.gain(x.get()));
                Matrix earlier = gains.size() > solvers.size() + 1 ? gains.removeFirst() : gains.getFirst();
                double change = projection.size() == loop.order() ? 0 : Gain.change(gains.getLast(), earlier);
                monitor.step("basis", change);
                best = new Grown(projection, x.get(), change);
                if (change <= tolerance && (step > solvers.size() || projection.size() == loop.order())) {
                    return best;
                }
                costates = solver.solveAdjoint(largestResiduals(projection, x.get()));
            }
            if (projection.size() >= limit || idle > solvers.size() + 1) {
                break;
            }
        }
        if (best == null) {
            throw new Breakdown("no projection of the plant could be stabilized; try the method subspace");
        }
        return best;
    }

    private static Projection extended(Projection projection, Matrix columns, int limit) {
        return projection.with(columns.columnRange(0, Math.min(columns.columns(), limit - projection.size())));
    }

    private static Matrix largestResiduals(Projection projection, Matrix x) {
        int inputs = projection.loop().b().columns();
        Qr qr = Qr.of(projection.residual(x, projection.excited(x, 12 * inputs)));
        Matrix directions = Svd.of(qr.r()).u();
        return qr.q().times(directions.columnRange(0, Math.min(2 * inputs, directions.columns())));
    }

    /** About one pole for two decades of the spectrum, since each costs a factorization. */
    private static List<Dynamics.Solver> solvers(Loop loop) {
        double spread = loop.fastest() / loop.slowest();
        int count = Math.clamp((long) Math.ceil(Math.log10(spread) / 2), 1, MOST_POLES);
        return IntStream.range(0, count)
                .mapToObj(k -> loop.shifted(1.037 * loop.slowest() * Math.pow(spread, (k + 0.3) / count)))
                .toList();
    }
}
