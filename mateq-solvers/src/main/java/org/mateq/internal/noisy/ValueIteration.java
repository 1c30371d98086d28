package org.mateq.internal.noisy;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.mateq.internal.Monitor;
import org.mateq.internal.meansquare.Approximation;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Svd;

/**
 * Wang and Zhang's value iteration: Euler steps along {@code dX/dt = residual}, and a new beginning whenever X leaves
 * a bounded set of semidefinite matrices. It needs no stabilizing gain and solves no equation.
 */
public final class ValueIteration {
    private static final int MOST_STEPS = 100_000;
    private static final double DEFAULT_TOLERANCE = 1e-13;
    private static final double CONE_SLACK = 1e-8;

    /** The length of step k, and the bound on the spectral norm of X after d resets; both count from 0. */
    public record Schedule(IntToDoubleFunction step, IntToDoubleFunction bound) {}

    private final Matrix start;
    private final Schedule schedule;
    private final boolean adaptive;
    private final Monitor monitor;

    public ValueIteration(NoisyProblem problem, Hints hints, Monitor monitor) {
        this.monitor = monitor;
        double rate = fastestRate(problem);
        double weight = problem.weights().q().norm();
        double size = weight == 0 ? 1 : weight / rate;
        start = Objects.requireNonNullElseGet(
                hints.x(), () -> Matrix.identity(problem.order()).times(0.01 * size));
        adaptive = hints.schedule() == null;
        double bound = 1e12 * Math.max(size, start.norm());
        Schedule scaled = new Schedule(k -> 2 / (rate * (1 + (double) k / MOST_STEPS)), d -> Math.scalb(bound, d));
        schedule = Objects.requireNonNullElse(hints.schedule(), scaled);
    }

    /** About the largest rate of the flow, which limits Euler's step. */
    private static double fastestRate(NoisyProblem problem) {
        Matrix reach =
                problem.b().times(Lu.of(problem.weights().r()).solve(problem.b().adjoint()));
        double rate = 2 * Svd.norm(problem.a())
                + 2 * Math.sqrt(Svd.norm(reach.times(problem.weights().q())));
        for (NoisyProblem.Channel channel : problem.channels()) {
            rate += Math.pow(Svd.norm(channel.a()), 2);
        }
        return rate > 0 ? rate : 1;
    }

    /** Follows the residual of an equation until it vanishes, or until an iterate is enough for the caller. */
    public <T extends Approximation> T run(Function<Matrix, T> equation, Predicate<T> isEnough) {
        int mostSteps = monitor.maxIterations(MOST_STEPS);
        T first = equation.apply(start);
        T current = first;
        int resets = 0;
        double damping = 1;
        for (int k = 0; !(current.error() <= monitor.tolerance(DEFAULT_TOLERANCE)) && !isEnough.test(current); k++) {
            if (k == mostSteps) {
                throw monitor.notConverged(
                        "value iteration did not converge in " + mostSteps
                                + " steps, as happens if the system is stiff",
                        current.x(),
                        current.error());
            }
            Matrix trial = current.x().plus(damping * schedule.step.applyAsDouble(k), current.residual());
            boolean inside = isInside(trial, schedule.bound.applyAsDouble(resets));
            T next = inside ? equation.apply(trial) : first;
            if (adaptive && (!inside || overshoots(current, next))) {
                damping /= 2;
            }
            resets += inside ? 0 : 1;
            current = next;
            monitor.step(inside ? "value iteration" : "reset", current.error());
        }
        return current;
    }

    /** A step that is too long turns the residual round without shrinking it. */
    private static boolean overshoots(Approximation before, Approximation after) {
        return after.residual().dot(before.residual())
                < -0.9 * before.residual().dot(before.residual());
    }

    private static boolean isInside(Matrix x, double bound) {
        boolean bounded = x.norm() <= bound || MeanSquare.isSemidefinite(x.times(-1), bound);
        return bounded && MeanSquare.isSemidefinite(x, CONE_SLACK * x.norm());
    }
}
