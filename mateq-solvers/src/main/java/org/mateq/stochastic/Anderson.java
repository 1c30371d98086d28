package org.mateq.stochastic;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.AndersonMixing;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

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

    private final Monitor monitor;
    private final AndersonMixing mixing = new AndersonMixing(DEPTH);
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
                current = current.movedTo(mixing.next(current.x(), correctionAt(current)));
                errors[k] = current.error();
                monitor.step("anderson", errors[k]);
                if (errors[k] <= Iteration.target(current, monitor)) {
                    return Optional.of(current);
                }
                if (k >= DEPTH && !(errors[k] < errors[k - DEPTH] / 8)) {
                    break;
                }
            }
        } catch (Breakdown unstableDrift) {
            return Optional.empty();
        }
        return Optional.of(current).filter(stalled -> stalled.error() <= monitor.tolerance(1e-13));
    }

    private Matrix correctionAt(NoisyIterate current) {
        if (smith == null || current.error() > SETTLED) {
            smith = new SquaredSmith(current.policy().operator().drift(), MOST_DOUBLINGS);
        }
        return smith.solve(current.residual(), LYAPUNOV_TOLERANCE, Monitor.silent());
    }
}
