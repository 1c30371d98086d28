package org.mateq.internal.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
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
    /** Up to this order, the basis is grown until it is complete. */
    public static final int SMALL = 20;

    private RationalBasis() {}

    /** A basis, its Galerkin solution, and about how far the gain has still to go. */
    public record Grown(Projection projection, Matrix x, double change) {}

    public static Grown grow(Loop loop, Tuning tuning, Monitor monitor) {
        int limit = tuning.dimensionOr(DEFAULT_COLUMNS, loop.order());
        List<Dynamics.Solver> solvers =
                Arrays.stream(loop.rates()).mapToObj(loop::shifted).toList();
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
            if (projection.size() == before && loop.order() <= SMALL) {
                projection = extended(projection, projection.novelty(Matrix.identity(loop.order())), limit);
            }
            idle = projection.size() == before ? idle + 1 : 0;
            Dynamics.Solver solver = solvers.get(step % solvers.size());
            states =
                    solver.solve(loop.dynamics().timesE(fresh.columns() > 0 ? fresh : states.times(1 / states.norm())));
            Optional<Matrix> x = projection.galerkin();
            if (x.isPresent()) {
                gains.add(projection.gain(x.get()));
                double change = projection.size() == loop.order() ? 0 : remaining(gains, solvers.size());
                monitor.step("basis", change);
                best = new Grown(projection, x.get(), change);

                boolean settled = change <= tolerance && step > solvers.size() && loop.order() > SMALL;
                if (settled || projection.size() == loop.order()) {
                    return best;
                }
                costates = solver.solveAdjoint(largestResiduals(projection, x.get()));
            } else {
                costates = solver.solveAdjoint(
                        loop.timesQ(states).beside(loop.dynamics().adjointTimesE(states)));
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

    /** The change over the last cycle of poles, or where the gain creeps, the sum of the changes that will follow. */
    private static double remaining(List<Matrix> gains, int cycle) {
        int last = gains.size() - 1;
        double change = Gain.change(gains.getLast(), gains.get(Math.max(0, last - cycle - 1)));
        int window = Math.max(cycle + 1, last / 8);
        if (last < 2 * window) {
            return change;
        }
        double recent = Gain.change(gains.getLast(), gains.get(last - window));
        double earlier = Gain.change(gains.get(last - window), gains.get(last - 2 * window));
        double rate = Math.min(0.95, Rounding.ratio(recent, earlier));
        return Math.max(change, recent * rate / (1 - rate));
    }
}
