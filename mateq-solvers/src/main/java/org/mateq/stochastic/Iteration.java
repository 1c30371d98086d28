package org.mateq.stochastic;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mateq.Report;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;

/**
 * When an iteration stops: at the tolerance, or where rounding keeps the residual from falling.
 *
 * @param patience how many steps without gain show that rounding has taken over
 */
record Iteration(String stage, int mostSteps, int patience, Monitor monitor) {
    /** An iteration that runs out of steps above this residual was cut short, not stopped by rounding. */
    private static final double NEARLY_DONE = 1e-12;

    static Iteration quadratic(String stage, Monitor monitor) {
        return new Iteration(stage, monitor.maxIterations(300), 2, monitor);
    }

    static Iteration linear(String stage, Monitor monitor) {
        return new Iteration(stage, monitor.maxIterations(10_000), 20, monitor);
    }

    static double target(Approximation current, Monitor monitor) {
        return monitor.tolerance(Rounding.target(current.x().rows()));
    }

    /** The share of the residual that a correction may leave: no less than the target calls for. */
    static double forcing(Approximation current, Monitor monitor) {
        return Math.clamp(0.3 * target(current, monitor) / current.error(), 1e-7, 0.01);
    }

    <T extends Approximation> T run(T start, UnaryOperator<T> step) {
        return run(start, step, _ -> false);
    }

    /** The best iterate, or the first that is enough for the caller. */
    <T extends Approximation> T run(T start, UnaryOperator<T> step, Predicate<T> isEnough) {
        T current = start;
        T best = start;
        int idle = 0;
        for (int k = 0; !(best.error() <= target(best, monitor)) && idle < patience; k++) {
            if (k == mostSteps) {
                return outOfSteps(best);
            }
            current = step.apply(current);
            monitor.step(stage, current.error());
            if (!Double.isFinite(current.error())) {
                throw monitor.notConverged(monitor.shortfall(current.error()), best.x(), best.error());
            }
            if (isEnough.test(current)) {
                return current;
            }
            if (current.error() < best.error()) {
                best = current;
                idle = 0;
            } else if (best.error() <= Rounding.USABLE_RESIDUAL) {
                idle++;
            }
        }
        return best;
    }

    private <T extends Approximation> T outOfSteps(T best) {
        if (best.error() <= NEARLY_DONE) {
            return best;
        }
        String steps = mostSteps + (mostSteps == 1 ? " step" : " steps");
        throw monitor.notConverged(stage + " did not converge in " + steps, best.x(), best.error());
    }

    /** The report on an answer, which must be usable. */
    static Report conclude(Approximation answer, Monitor monitor) {
        double residual = answer.error();
        monitor.requireUsable(residual, answer.x());
        if (residual > monitor.tolerance(1e-10)) {
            monitor.warn("rounding keeps the relative residual at " + Rounding.twoDigits(residual)
                    + ", so the problem is ill-conditioned or badly scaled");
        }
        return monitor.report(residual);
    }
}
