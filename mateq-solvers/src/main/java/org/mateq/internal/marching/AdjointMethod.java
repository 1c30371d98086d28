package org.mateq.internal.marching;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.ConjugateGradients;
import org.mateq.lowrank.Dynamics;

/**
 * The gain row by row: from the initial state {@code b}, the optimal costate starts at {@code X b}. The optimal input
 * comes from conjugate gradients, with a march forward and one back for each product. The implicit midpoint rule is its
 * own discrete adjoint, so the operator is exactly symmetric.
 */
public final class AdjointMethod {
    private static final int FIRST_STEPS = 16;
    private static final int MOST_STEPS = 1 << 16;
    private static final int MOST_GRADIENT_STEPS = 2000;

    /** The most time steps in all the sweeps for one row. */
    private static final int MOST_WORK = 1 << 21;

    /** Differences of this order leave only the motion that is too fast for the step. */
    private static final int DIFFERENCES = 8;

    private final Loop loop;
    private final Matrix b;
    private final Matrix guess;
    private final double h;
    private final int steps;
    private final Dynamics.Solver halfStep;

    private record Sweep(Matrix gradient, Matrix inputs, Matrix costate, List<Matrix> lastStates) {}

    /**
     * @param slack the gradient that is left, relative to the input
     * @param left the share of the initial state that is left at the end
     * @param unresolved the share of the cost that motion too fast for the step may have
     */
    private record March(Matrix k, double slack, double left, double unresolved) {
        March above(March other) {
            return new March(
                    k.above(other.k),
                    Math.max(slack, other.slack),
                    Math.max(left, other.left),
                    Math.max(unresolved, other.unresolved));
        }

        March checked(String advice) {
            if (!(slack <= 1e-6)) {
                throw new Breakdown("the adjoint method lost its accuracy" + advice);
            }
            return this;
        }
    }

    /** The unknown is what the input adds to that of a guessed gain. Any guess will do, and a good one saves sweeps. */
    private AdjointMethod(Loop open, Matrix guess, double h, int steps) {
        this.guess = guess;
        this.h = h;
        this.steps = steps;
        loop = open.closedBy(guess);
        b = loop.standardInputs();
        halfStep = loop.implicitStep(h / 2);
    }

    /** The step is halved until the extrapolated gain settles, unless the user has fixed it. */
    public static Gain finite(Loop loop, double horizon, Tuning tuning, Monitor monitor) {
        IntFunction<March> march = steps -> new AdjointMethod(loop, loop.zeroGain(), horizon / steps, steps)
                .march()
                .checked(", as it does over a long horizon unless the plant is well damped;"
                        + " shorten T, leave it out, or use chandrasekhar");
        if (tuning.step() == 0) {
            return extrapolated(march, monitor);
        }
        int steps = Math.clamp((long) Math.ceil(horizon / tuning.step() - 1e-9), 2, Integer.MAX_VALUE);
        March fine = march.apply(steps);
        double change = Gain.change(fine.k, march.apply(steps / 2).k) / 3;
        monitor.step("march", change);
        return new Gain(fine.k, List.of(), change, OptionalDouble.of(change + fine.unresolved + fine.slack));
    }

    /** Romberg's table, since the error of the midpoint rule has even powers of the step only. */
    private static Gain extrapolated(IntFunction<March> march, Monitor monitor) {
        List<Matrix> above = List.of(march.apply(FIRST_STEPS).k);
        for (int steps = 2 * FIRST_STEPS; steps <= longest(monitor); steps *= 2) {
            March fine = march.apply(steps);
            List<Matrix> row = new ArrayList<>(List.of(fine.k));
            Gain best = new Gain(fine.k, Double.POSITIVE_INFINITY);
            for (Matrix coarse : above) {
                Matrix k = row.getLast();
                row.add(k.plus(1 / (Math.pow(4, row.size()) - 1), k.minus(coarse)));
                double error = Gain.changeInEntries(k, coarse) / 3 + fine.unresolved + fine.slack;
                best = error < best.residual() ? new Gain(row.getLast(), error) : best;
            }
            monitor.step("march", best.residual());
            if (best.residual() <= monitor.tolerance(1e-6)) {
                return best;
            }
            above = row;
        }
        throw unsettled(monitor);
    }

    /** The midpoint rule is a Cayley transform, which keeps X, so any step is exact and only the horizon must grow. */
    public static Gain infinite(Loop loop, Tuning tuning, Monitor monitor) {
        double h = tuning.stepOr(2 / loop.middle());
        Matrix before = loop.zeroGain();
        for (int steps = 2; steps <= longest(monitor); steps *= 2) {
            March march = new AdjointMethod(loop, before, h, steps).march();
            if (steps > FIRST_STEPS) {
                // While a mode lives on, the last doubling may have shown only a small part of its cost.
                double error = Gain.change(march.checked("; try galerkin").k, before) * (march.left > 1e-2 ? 1e4 : 1);
                monitor.step("march", error);
                if (error <= monitor.tolerance(1e-8)) {
                    return new Gain(march.k, error + march.slack);
                }
            }
            before = march.k;
        }
        throw unsettled(monitor);
    }

    private static int longest(Monitor monitor) {
        return Math.min(monitor.maxIterations(MOST_STEPS), MOST_WORK);
    }

    private static Breakdown unsettled(Monitor monitor) {
        return new Breakdown("the gain had not settled in marches of " + longest(monitor) + " steps");
    }

    private March march() {
        Require.memory(3.0 * Parallel.threads() * loop.order() * steps, "a march of " + steps + " steps");
        return IntStream.range(0, b.columns())
                .mapToObj(j -> row(b.columnRange(j, j + 1)))
                .reduce(March::above)
                .orElseThrow();
    }

    private March row(Matrix start) {
        Matrix rest = Matrix.zeros(loop.order(), 1);
        ConjugateGradients solver = new ConjugateGradients(v -> sweep(rest, v).gradient(), v -> v);
        Sweep first = sweep(start, Matrix.zeros(b.columns(), steps));
        double reduction = 1e-13 * Math.max(1, Rounding.ratio(first.inputs.norm(), first.gradient.norm()));
        int sweeps = Math.clamp(MOST_WORK / steps, 8, MOST_GRADIENT_STEPS);
        Sweep last = sweep(
                start,
                solver.iterate(first.gradient.times(-1), reduction, sweeps).x());
        Matrix ripple = ripple(last.lastStates);
        double hidden = h * steps * Math.abs(ripple.dot(loop.timesQ(ripple)));
        // On an unstable plant the first gradient is huge, so the last is measured against the input itself.
        return new March(
                last.costate.adjoint(),
                Rounding.ratio(last.gradient.norm(), last.inputs.norm()),
                Rounding.ratio(last.lastStates.getLast().norm(), start.norm()),
                Rounding.ratio(hidden, hidden + Math.abs(start.dot(last.costate))));
    }

    /** A mode that is too fast for the step changes its sign in each, and the midpoints hide it. */
    private static Matrix ripple(List<Matrix> states) {
        if (states.size() == 1) {
            return states.getFirst();
        }
        return ripple(IntStream.range(1, states.size())
                .mapToObj(i -> states.get(i).minus(states.get(i - 1)).times(0.5))
                .toList());
    }

    private Sweep sweep(Matrix start, Matrix v) {
        Parallel.stopIfInterrupted();
        Matrix[] midpoints = new Matrix[steps];
        List<Matrix> lastStates = new ArrayList<>();
        Matrix x = start;
        for (int i = 0; i < steps; i++) {
            midpoints[i] = halfStep.solve(x.plus(h / 2, b.times(v.columnRange(i, i + 1))));
            x = midpoints[i].times(2).minus(x);
            if (steps - i <= DIFFERENCES + 1) {
                lastStates.add(x);
            }
        }
        Matrix[] inputs = new Matrix[steps];
        Matrix[] pulls = new Matrix[steps];
        Matrix p = Matrix.zeros(loop.order(), 1);
        boolean guessed = guess.norm() > 0;
        for (int i = steps - 1; i >= 0; i--) {
            Matrix source = loop.timesQ(midpoints[i]);
            inputs[i] = v.columnRange(i, i + 1);
            if (guessed) {
                inputs[i] = inputs[i].minus(guess.times(midpoints[i]));
                source = source.minus(guess.adjoint().times(inputs[i]));
            }
            Matrix middle = halfStep.solveAdjoint(p.plus(h / 2, source));
            pulls[i] = b.adjoint().times(middle);
            p = middle.times(2).minus(p);
        }
        Matrix u = Matrix.sideBySide(List.of(inputs));
        return new Sweep(Matrix.sideBySide(List.of(pulls)).plus(u), u, p, lastStates);
    }
}
