package org.mateq.internal.marching;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;

/**
 * The oppositely shifted subspace iteration: states march forward and costates backward, towards the slowest stable
 * modes of the Hamiltonian. Nothing proves that it converges, so a run that fails is repeated with a shorter step.
 */
public final class Ossi {
    private static final int DEFAULT_MODES = 8;
    private static final int MOST_STEPS = 20_000;
    private static final int ATTEMPTS = 4;
    private static final int CHECK_EVERY = 10;
    private static final double DIVERGED = 1e8;

    private final Loop loop;
    private final Matrix b;
    private final double h;
    private final Dynamics.@Nullable Solver implicitStep;
    private Matrix x;
    private Matrix p;
    private Matrix dynamics;

    private Ossi(Loop loop, boolean implicit, int modes, double h) {
        this.loop = loop;
        this.h = h;
        b = loop.standardInputs();
        implicitStep = implicit ? loop.implicitStep(h) : null;
        x = Qr.of(Entries.probe(loop.order(), modes)).q();
        p = Matrix.zeros(loop.order(), modes);
        dynamics = Matrix.zeros(modes, modes);
    }

    public static Gain solve(Loop loop, boolean implicit, Tuning tuning, Monitor monitor) {
        int modes = tuning.dimensionOr(DEFAULT_MODES, loop.order());
        // Even the implicit step treats the modes that it keeps explicitly, so with all of them the fastest limits it.
        double explicit = 0.8 / loop.fastest();
        double longest = modes == loop.order() ? explicit : Double.POSITIVE_INFINITY;
        double h = tuning.stepOr(implicit ? Math.min(longest, 0.1 / loop.middle()) : explicit);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            // One more mode mends a conjugate pair that the dimension splits.
            int size = Math.min(loop.order(), modes + attempt % 2);
            Optional<Gain> gain = new Ossi(loop, implicit, size, Math.scalb(h, -attempt)).run(monitor);
            if (gain.isPresent()) {
                if (size < loop.order()) {
                    monitor.warn("the gain is exact on " + size
                            + " modes only; a larger dimension comes nearer the optimum");
                }
                return gain.get();
            }
        }
        throw new Breakdown("OSSI did not converge, even with shorter steps; try the method subspace");
    }

    private Optional<Gain> run(Monitor monitor) {
        for (int step = 1; step <= monitor.maxIterations(MOST_STEPS); step++) {
            double defect = implicitStep == null ? stepExplicitly() : stepImplicitly(implicitStep);
            double residual = defect / (loop.fastest() * Math.hypot(x.norm(), p.norm()));
            if (!(residual < DIVERGED)) {
                return Optional.empty();
            }
            boolean converged = residual <= monitor.tolerance(1e-11);
            if (converged || step % CHECK_EVERY == 0) {
                monitor.step("OSSI", residual);
            }
            if (converged) {
                List<Complex> poles = Schur.of(dynamics).eigenvalues();
                Gain gain = new Gain(b.adjoint().times(p).times(x.adjoint()), poles, residual, OptionalDouble.empty());
                return poles.stream().allMatch(pole -> pole.real() < 0) ? Optional.of(gain) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private double stepExplicitly() {
        Matrix image = loop.timesF(x).minus(b.times(b.adjoint().times(p)));
        dynamics = x.adjoint().times(image);
        Matrix stateDefect = image.minus(x.times(dynamics));
        Matrix costateDefect = loop.timesQ(x).plus(loop.adjointTimesF(p)).plus(p.times(dynamics));
        normalize(x.plus(h, stateDefect), p.plus(h, costateDefect));
        return Math.hypot(stateDefect.norm(), costateDefect.norm());
    }

    private double stepImplicitly(Dynamics.Solver solver) {
        if (x.columns() == loop.order()) {
            // With all the modes their dynamics are known, and the update below can overshoot far from normality.
            dynamics =
                    x.adjoint().times(loop.timesF(x).minus(b.times(b.adjoint().times(p))));
        }
        Matrix states = solver.solve(
                x.plus(-h, x.times(dynamics).plus(b.times(b.adjoint().times(p)))));
        Matrix costates = solver.solveAdjoint(p.plus(h, p.times(dynamics).plus(loop.timesQ(x))));
        Matrix move = states.minus(x);
        double defect = Math.hypot(move.norm(), costates.minus(p).norm()) / h;
        dynamics = dynamics.plus(1 / h, states.adjoint().times(move));
        normalize(states, costates);
        return defect;
    }

    private void normalize(Matrix states, Matrix costates) {
        Qr qr = Qr.of(states);
        Lu r = Lu.of(qr.r());
        x = qr.q();
        p = r.solveRight(costates);
        dynamics = r.solveRight(qr.r().times(dynamics));
    }
}
