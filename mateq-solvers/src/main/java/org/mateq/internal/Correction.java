package org.mateq.internal;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The one loop that improves an answer step by step. It keeps the iterate of least error, since a step may spoil a good
 * answer, and it always ends.
 *
 * @param patience how many steps in a row may gain nothing
 */
public record Correction(String stage, int mostSteps, int patience, Monitor monitor) {

    public enum End {
        MET,
        STALLED,
        OUT_OF_STEPS,
        OVERFLOW
    }

    /** The iterate that met the goal, or else the best. */
    public record Result<T>(T best, End end) {}

    public interface Goal<T> {
        double error(T iterate);

        boolean isMet(T iterate);

        boolean gains(T next, T last, T best);

        /** What the listener is told. */
        default double shown(T iterate) {
            return error(iterate);
        }
    }

    /**
     * The goal of a small residual.
     *
     * @param noise above this residual an iteration is left to find its way, and below it a step must gain
     * @param leastGain by this factor
     */
    public record SmallResidual<T>(ToDoubleFunction<T> residual, Predicate<T> enough, double noise, double leastGain)
            implements Goal<T> {
        public static <T> SmallResidual<T> of(
                ToDoubleFunction<T> residual, double target, double noise, double leastGain) {
            return new SmallResidual<>(
                    residual, iterate -> residual.applyAsDouble(iterate) <= target, noise, leastGain);
        }

        @Override
        public double error(T iterate) {
            return residual.applyAsDouble(iterate);
        }

        @Override
        public boolean isMet(T iterate) {
            return enough.test(iterate);
        }

        @Override
        public boolean gains(T next, T last, T best) {
            return error(best) > noise || leastGain * error(next) < error(best);
        }
    }

    public <T> Result<T> run(T start, UnaryOperator<T> step, Goal<T> goal) {
        T current = start;
        T best = start;
        int idle = 0;
        for (int k = 0; !goal.isMet(current); k++) {
            if (k == mostSteps) {
                return new Result<>(best, End.OUT_OF_STEPS);
            }
            T next = step.apply(current);
            if (!Double.isFinite(goal.error(next))) {
                return new Result<>(best, End.OVERFLOW);
            }
            idle = goal.gains(next, current, best) ? 0 : idle + 1;
            if (idle == patience && !goal.isMet(next)) {
                return new Result<>(best, End.STALLED);
            }
            monitor.step(stage, goal.shown(next));
            best = goal.error(best) <= goal.error(next) ? best : next;
            current = next;
        }
        return new Result<>(current, End.MET);
    }
}
