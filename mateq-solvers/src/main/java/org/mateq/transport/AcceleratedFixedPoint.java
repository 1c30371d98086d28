package org.mateq.transport;

import java.util.function.Function;
import org.mateq.internal.AndersonMixing;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Precision;
import org.mateq.transport.NareProblem.Iterate;

/**
 * The fixed-point iteration with Anderson's mixing. Dividing by the diagonals makes it indifferent to how many decades
 * they span, each of which costs doubling three steps. It is not monotone, and gives up as soon as it is slow.
 */
final class AcceleratedFixedPoint {
    private static final int DEPTH = 2;
    private static final int MOST_STEPS = 40;

    /** So many steps cost as much as one of doubling, and must gain a digit. */
    private static final int PATIENCE = 4;

    /** Above this, single precision gives a residual to enough digits. */
    private static final double ROUGH = 1e-3;

    private AcceleratedFixedPoint() {}

    /** @throws Breakdown if the iteration breaks down */
    static Iterate solve(NareProblem problem, NareProblem unshifted, Monitor monitor) {
        Function<Iterate, Matrix> correction = Corrections.fixedPoint(unshifted).correction();
        AndersonMixing mixing = new AndersonMixing(DEPTH);
        double target = monitor.tolerance(16 * Rounding.EPSILON);
        double[] residuals = new double[Math.min(MOST_STEPS, monitor.maxIterations(MOST_STEPS))];
        Iterate iterate = problem.atZero();
        for (int k = 0; k < residuals.length; k++) {
            Matrix x = mixing.next(iterate.x(), correction.apply(iterate));
            boolean rough = iterate.relativeResidual() > ROUGH && target < ROUGH * ROUGH;
            iterate = rough ? Precision.SINGLE.compute(() -> problem.at(x)) : problem.at(x);
            residuals[k] = iterate.relativeResidual();
            monitor.step("anderson", residuals[k]);
            boolean slow = k >= PATIENCE && !(residuals[k] < residuals[k - PATIENCE] / 10);
            if (residuals[k] <= target || slow) {
                return rough ? problem.at(x) : iterate;
            }
        }
        return problem.at(iterate.x());
    }
}
