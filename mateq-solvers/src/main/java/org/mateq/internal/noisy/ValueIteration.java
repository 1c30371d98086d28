package org.mateq.internal.noisy;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.mateq.internal.Candidate;
import org.mateq.internal.Monitor;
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

    private final ScaledNoisy scaled;
    private final Lu mass;
    private final Matrix start;
    private final Schedule schedule;
    private final boolean adaptive;
    private final Monitor monitor;

    ValueIteration(ScaledNoisy scaled, Hints hints, Monitor monitor) {
        this.scaled = scaled;
        this.monitor = monitor;
        NoisyProblem problem = scaled.problem();
        mass = Lu.of(problem.e());
        double rate = fastestRate(problem, mass);
        double weight = slope(problem.weights().q()).norm();
        double size = weight == 0 ? 1 : weight / rate;
        start = Objects.requireNonNullElseGet(
                hints.x(), () -> Matrix.identity(problem.order()).times(0.01 * size));
        adaptive = hints.schedule() == null;
        double bound = 1e12 * Math.max(Math.max(size, problem.costOfControl()), start.norm());
        Schedule fitted = new Schedule(k -> 2 / (rate * (1 + (double) k / MOST_STEPS)), d -> Math.scalb(bound, d));
        schedule = Objects.requireNonNullElse(hints.schedule(), fitted);
    }

    /** About the largest rate of the flow, which limits Euler's step. */
    private static double fastestRate(NoisyProblem problem, Lu mass) {
        Matrix b = mass.solve(problem.b());
        Matrix reach = b.times(Lu.of(problem.weights().r()).solve(b.adjoint()));
        double rate = 2 * Svd.norm(mass.solve(problem.a()))
                + 2 * Math.sqrt(Svd.norm(reach.times(problem.weights().q())));
        for (NoisyProblem.Channel channel : problem.channels()) {
            rate += Math.pow(Svd.norm(mass.solve(channel.a())), 2);
        }
        return rate > 0 ? rate : 1;
    }

    /** The flow is {@code E' dX/dt E = residual}. */
    private Matrix slope(Matrix residual) {
        return scaled.problem().e().isIdentity()
                ? residual
                : mass.solveAdjoint(mass.solveRight(residual)).hermitianPart();
    }

    /** Follows the residual of an equation until it vanishes, or until an iterate is enough for the caller. */
    <T extends Candidate<T>> T run(Function<Matrix, T> equation, Predicate<T> isEnough) {
        int mostSteps = monitor.maxIterations(MOST_STEPS);
        T first = equation.apply(start);
        T current = first;
        int resets = 0;
        double damping = 1;
        for (int k = 0;
                !(current.relativeResidual() <= monitor.tolerance(DEFAULT_TOLERANCE)) && !isEnough.test(current);
                k++) {
            if (k == mostSteps) {
                throw monitor.notConverged(
                        "value iteration did not converge in " + mostSteps
                                + " steps, as happens if the system is stiff",
                        current.x(),
                        current.relativeResidual());
            }
            Matrix trial = current.x().plus(damping * schedule.step.applyAsDouble(k), slope(current.residual()));
            boolean inside = isInside(trial, schedule.bound.applyAsDouble(resets));
            T next = inside ? equation.apply(trial) : first;
            if (adaptive && (!inside || overshoots(current, next))) {
                damping /= 2;
            }
            resets += inside ? 0 : 1;
            current = next;
            monitor.step(inside ? "value iteration" : "reset", current.relativeResidual());
        }
        return current;
    }

    /** A step that is too long turns the residual round without shrinking it. */
    private static boolean overshoots(Candidate<?> before, Candidate<?> after) {
        return after.residual().dot(before.residual())
                < -0.9 * before.residual().dot(before.residual());
    }

    /** A user's bound is one on the user's X. */
    private boolean isInside(Matrix x, double bound) {
        Matrix measured = adaptive ? x : scaled.unscaledX(x);
        boolean bounded = measured.norm() <= bound || MeanSquare.isSemidefinite(measured.times(-1), bound);
        return bounded && MeanSquare.isSemidefinite(x, CONE_SLACK * x.norm());
    }
}
