package org.mateq.internal.noisy;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.AndersonMixing;
import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.linalg.Matrix;

/**
 * The modified Newton method with rough Lyapunov solves and Anderson's mixing of its last few steps. It is all matrix
 * products and proves nothing on the way, so it is the fastest method under moderate noise, and gives up otherwise.
 */
public final class Anderson {
    private static final int DEPTH = 4;
    private static final int MOST_STEPS = 40;
    private static final double LEAST_GAIN = 1.7;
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

    /** A solution, not always the stabilizing one, or where the iteration had got to when it turned out slow. */
    public NoisyIterate run(NoisyIterate start) {
        Correction steps =
                new Correction("anderson", Math.min(MOST_STEPS, monitor.maxIterations(MOST_STEPS)), DEPTH, monitor);
        Correction.Goal<NoisyIterate> goal = Correction.SmallResidual.of(
                NoisyIterate::relativeResidual, Iteration.target(start, monitor), Double.POSITIVE_INFINITY, LEAST_GAIN);
        return steps.run(start, current -> current.movedTo(mixing.next(current.x(), correctionAt(current))), goal)
                .best();
    }

    private Matrix correctionAt(NoisyIterate current) {
        if (smith == null || current.relativeResidual() > SETTLED) {
            smith = new SquaredSmith(current.policy().operator().drift(), MOST_DOUBLINGS);
        }
        return smith.solve(current.residual(), LYAPUNOV_TOLERANCE, Monitor.silent());
    }
}
