package org.mateq.transport;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Precision;
import org.mateq.transport.NareProblem.Iterate;

/**
 * Doubling in single precision, then simplified Newton steps whose corrections are single and whose residuals are
 * double. This is the fast path for large equations; on an ill-conditioned one it gives up early.
 */
final class MixedPrecision {
    private static final int MOST_STEPS = 14;

    private static final double WIDEST_DIAGONAL = 100;
    private static final double ROUGH = 1e-5;

    private MixedPrecision() {}

    static boolean suits(NareProblem problem) {
        return Stream.of(problem.a(), problem.d())
                .map(MixedPrecision::diagonal)
                .allMatch(entries -> entries.getMax() < WIDEST_DIAGONAL * entries.getMin());
    }

    /**
     * Takes the parameters from the middle of the unshifted diagonals, which saves steps but is not monotone.
     *
     * @throws Breakdown if single precision does not suffice
     */
    static Iterate solve(NareProblem problem, NareProblem unshifted, Monitor monitor) {
        double alpha = middle(unshifted.a());
        double beta = middle(unshifted.d());
        int mostSteps = Math.min(MOST_STEPS, monitor.maxIterations(MOST_STEPS));
        Iterate rough = problem.at(Precision.SINGLE.compute(
                () -> new AlternatingDoubling(problem, alpha, beta).run(ROUGH, mostSteps, monitor)));
        require(rough.relativeResidual() < 1e-3);

        SquaredSmith smith = Precision.SINGLE.compute(() -> new SquaredSmith(rough.derivative(), MOST_STEPS));
        double target = monitor.tolerance(16 * Rounding.EPSILON);
        Refinement.Corrector corrector = (residual, tolerance) -> Precision.SINGLE.compute(
                () -> smith.solve(residual.times(-1), Math.max(ROUGH / 10, tolerance), Monitor.silent()));
        return Refinement.reduceResidual(rough, corrector, target, monitor);
    }

    private static double middle(Matrix matrix) {
        return Math.sqrt(diagonal(matrix).getMin()) * Math.sqrt(diagonal(matrix).getMax());
    }

    private static DoubleSummaryStatistics diagonal(Matrix matrix) {
        return Arrays.stream(MMatrix.diagonalOf(matrix)).summaryStatistics();
    }

    private static void require(boolean onTrack) {
        if (!onTrack) {
            throw new Breakdown("single precision does not suffice");
        }
    }
}
