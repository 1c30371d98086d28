package org.mateq.stochastic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/**
 * The modified Newton method with rough Lyapunov solves and Anderson's mixing of its last few steps. It is all matrix
 * products and proves nothing on the way, so it is the fastest method under moderate noise, and gives up otherwise.
 */
final class Anderson {
    private static final int DEPTH = 4;
    private static final int MOST_STEPS = 40;
    private static final int MOST_DOUBLINGS = 30;
    private static final double LYAPUNOV_TOLERANCE = 3e-3;

    /** Below this residual the loop hardly moves, and its powers are kept. */
    private static final double SETTLED = 1e-3;

    /** A correction, and the X that it leads to without mixing. */
    private record Step(Matrix correction, Matrix image) {
        Step minus(Step other) {
            return new Step(correction.minus(other.correction), image.minus(other.image));
        }

        Step times(double factor) {
            return new Step(correction.times(factor), image.times(factor));
        }
    }

    private final Monitor monitor;
    private final List<Step> differences = new ArrayList<>();
    private @Nullable Step last;
    private @Nullable SquaredSmith smith;

    Anderson(Monitor monitor) {
        this.monitor = monitor;
    }

    /** A solution, not always the stabilizing one; nothing if the iteration is slow or breaks down. */
    Optional<NoisyIterate> run(NoisyIterate start) {
        NoisyIterate current = start;
        double[] errors = new double[Math.min(MOST_STEPS, monitor.maxIterations(MOST_STEPS))];
        try {
            for (int k = 0; k < errors.length; k++) {
                current = current.movedTo(mixed(stepFrom(current)));
                errors[k] = current.error();
                monitor.step("anderson", errors[k]);
                if (errors[k] <= Iteration.target(current, monitor)) {
                    return Optional.of(current);
                }
                if (k >= DEPTH && !(errors[k] < errors[k - DEPTH] / 8)) {
                    break;
                }
            }
        } catch (ArithmeticException unstableDrift) {
            return Optional.empty();
        }
        return Optional.of(current).filter(stalled -> stalled.error() <= monitor.tolerance(1e-13));
    }

    private Step stepFrom(NoisyIterate current) {
        if (smith == null || current.error() > SETTLED) {
            smith = new SquaredSmith(current.policy().operator().drift(), MOST_DOUBLINGS);
        }
        Matrix correction = smith.solve(current.residual(), LYAPUNOV_TOLERANCE, Monitor.silent());
        return new Step(correction, current.x().plus(correction));
    }

    /** The combination of the latest images whose corrections cancel best. */
    private Matrix mixed(Step step) {
        Step previous = last;
        last = step;
        if (previous == null) {
            return step.image;
        }
        Step difference = step.minus(previous);
        differences.add(difference.times(1 / difference.correction.norm()));
        if (differences.size() > DEPTH) {
            differences.removeFirst();
        }
        int count = differences.size();
        Matrix gram = Matrix.generate(count, count, (i, j) -> overlap(i, differences.get(j)));
        Matrix overlaps = Matrix.generate(count, 1, (i, _) -> overlap(i, step));
        Matrix weights = Lu.of(gram.plus(1e-10, Matrix.identity(count))).solve(overlaps);
        Matrix x = step.image;
        for (int i = 0; i < count; i++) {
            x = x.plus(-weights.get(i, 0), differences.get(i).image);
        }
        return x;
    }

    private double overlap(int i, Step other) {
        return differences.get(i).correction.dot(other.correction);
    }
}
