package org.mateq.riccati;

import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Precision;

/**
 * Doubling in single precision, then simplified Newton steps whose corrections are single and whose residuals are
 * double. This is the fast path for large equations; on an ill-conditioned one it gives up early.
 */
final class MixedPrecision {
    /** Below this order there is little to gain, and extended residuals are affordable instead. */
    static final int SMALLEST_ORDER = 128;

    private static final int MOST_STEPS = 14;
    private static final double ROUGH = 1e-4;

    private MixedPrecision() {}

    /** @throws Breakdown if single precision does not suffice */
    static Refinement.Estimated<Iterate> solve(RiccatiProblem problem, Monitor monitor) {
        int mostSteps = Math.min(MOST_STEPS, monitor.maxIterations(MOST_STEPS));

        Iterate rough = Iterate.at(problem, Precision.SINGLE.compute(() -> {
            Doubling doubling = new Doubling(Precision.DOUBLE.compute(() -> Iterate.atZero(problem)));
            require(doubling.run(ROUGH, mostSteps, monitor));
            return doubling.increment();
        }));
        require(rough.relativeResidual() < 0.01);

        SquaredSmith smith = Precision.SINGLE.compute(() -> new SquaredSmith(rough.linearization(), MOST_STEPS));
        double target = monitor.tolerance(Rounding.target(problem.order()));
        Iterate refined = Refinement.reduceResidual(
                rough, (residual, tolerance) -> correction(smith, residual, tolerance), target, monitor);
        require(refined.relativeResidual() <= target);
        double bound = Refinement.bound(refined, Precision.SINGLE.compute(() -> {
            smith.requireContraction();
            return smith.inverseNorm();
        }));
        boolean enough = bound <= Math.max(Refinement.NEGLIGIBLE_ERROR, monitor.tolerance(0));
        return enough ? new Refinement.Estimated<>(refined, bound) : new Newton(monitor).refine(refined);
    }

    private static Matrix correction(SquaredSmith smith, Matrix residual, double tolerance) {
        return Precision.SINGLE.compute(() -> smith.solve(residual, Math.max(ROUGH, tolerance), Monitor.silent()));
    }

    private static void require(boolean onTrack) {
        if (!onTrack) {
            throw new Breakdown("single precision does not suffice");
        }
    }
}
