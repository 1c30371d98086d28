package org.mateq.riccati;

import java.util.ArrayList;
import java.util.List;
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

    /** With a bound below this, the last correction is trusted to tell the error more sharply. */
    private static final double MILD = 1e-5;

    private static final double SAFETY = 10;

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
        List<Step> steps = new ArrayList<>();
        Refinement.Corrector corrector = (residual, tolerance) -> {
            steps.add(new Step(residual.norm(), correction(smith, residual, tolerance)));
            return steps.getLast().correction;
        };
        Iterate refined = Refinement.reduceResidual(rough, corrector, target, monitor);
        require(refined.relativeResidual() <= target);
        double bound = Refinement.bound(refined, Precision.SINGLE.compute(() -> {
            smith.requireContraction();
            return smith.inverseNorm();
        }));
        double error = bound <= MILD && !steps.isEmpty()
                ? Math.min(bound, steps.getLast().errorLeftIn(refined))
                : bound;
        boolean enough = error <= Math.max(Refinement.NEGLIGIBLE_ERROR, monitor.tolerance(0));
        return enough ? new Refinement.Estimated<>(refined, error) : new Newton(monitor).refine(refined);
    }

    /** A correction, and the norm of the residual that called for it. */
    private record Step(double residual, Matrix correction) {
        /** Both residuals are rounding errors, which the inverse magnifies about alike. */
        double errorLeftIn(Iterate next) {
            return SAFETY
                    * Refinement.errorOf(next, correction)
                    * (next.residual().norm() + next.noise())
                    / residual;
        }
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
