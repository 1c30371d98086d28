package org.mateq.internal.marching;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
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

    private final Loop loop;
    private final Matrix b;
    private final double h;
    private final Dynamics.Solver halfStep;

    private record Sweep(Matrix gradient, Matrix costate) {}

    private AdjointMethod(Loop loop, double h) {
        this.loop = loop;
        this.h = h;
        b = loop.standardInputs();
        halfStep = loop.implicitStep(h / 2);
    }

    /** The step is halved until the gain settles, unless the user has fixed it. */
    public static Gain finite(Loop loop, double horizon, Tuning tuning, Monitor monitor) {
        IntFunction<Matrix> gain = steps -> new AdjointMethod(loop, horizon / steps).gain(steps);
        if (tuning.step() == 0) {
            return settled(gain, 3, monitor.tolerance(1e-6), monitor);
        }
        int steps = Math.clamp((long) Math.ceil(horizon / tuning.step() - 1e-9), 2, Integer.MAX_VALUE);
        Matrix k = gain.apply(steps);
        double error = Gain.change(k, gain.apply(steps / 2)) / 3;
        monitor.step("march", error);
        return new Gain(k, error);
    }

    /** The midpoint rule is a Cayley transform, which keeps X, so any step is exact and only the horizon must grow. */
    public static Gain infinite(Loop loop, Tuning tuning, Monitor monitor) {
        AdjointMethod method = new AdjointMethod(loop, tuning.stepOr(2 / loop.middle()));
        return settled(method::gain, 1, monitor.tolerance(1e-8), monitor);
    }

    private static Gain settled(IntFunction<Matrix> gain, double changePerError, double tolerance, Monitor monitor) {
        Matrix before = gain.apply(FIRST_STEPS);
        for (int steps = 2 * FIRST_STEPS; steps <= monitor.maxIterations(MOST_STEPS); steps *= 2) {
            Matrix k = gain.apply(steps);
            double error = Gain.change(k, before) / changePerError;
            monitor.step("march", error);
            if (error <= tolerance) {
                return new Gain(k, error);
            }
            before = k;
        }
        throw new Breakdown("the gain had not settled in marches of " + monitor.maxIterations(MOST_STEPS) + " steps");
    }

    private Matrix gain(int steps) {
        Require.memory(3.0 * Parallel.threads() * loop.order() * steps, "a march of " + steps + " steps");
        List<Matrix> columns = IntStream.range(0, b.columns())
                .mapToObj(j -> optimalCostate(b.columnRange(j, j + 1), steps))
                .toList();
        return Matrix.sideBySide(columns).adjoint();
    }

    private Matrix optimalCostate(Matrix start, int steps) {
        Matrix rest = Matrix.zeros(loop.order(), 1);
        ConjugateGradients solver = new ConjugateGradients(u -> sweep(rest, u).gradient(), u -> u);
        Matrix first = sweep(start, Matrix.zeros(b.columns(), steps)).gradient();
        Matrix u = solver.solve(first.times(-1), 1e-13, MOST_GRADIENT_STEPS).x();
        Sweep last = sweep(start, u);
        // On an unstable plant the first gradient is huge, so the last is measured against the input itself.
        if (!(last.gradient().norm() <= 1e-6 * u.norm())) {
            throw new Breakdown("the adjoint method lost its accuracy, as it does on an unstable plant over a"
                    + " long horizon; shorten T, leave it out, or use chandrasekhar");
        }
        return last.costate();
    }

    private Sweep sweep(Matrix start, Matrix u) {
        Parallel.stopIfInterrupted();
        Matrix[] midpoints = new Matrix[u.columns()];
        Matrix x = start;
        for (int i = 0; i < midpoints.length; i++) {
            midpoints[i] = halfStep.solve(x.plus(h / 2, b.times(u.columnRange(i, i + 1))));
            x = midpoints[i].times(2).minus(x);
        }
        Matrix[] pulls = new Matrix[midpoints.length];
        Matrix p = Matrix.zeros(loop.order(), 1);
        for (int i = midpoints.length - 1; i >= 0; i--) {
            Matrix middle = halfStep.solveAdjoint(p.plus(h / 2, loop.timesQ(midpoints[i])));
            pulls[i] = b.adjoint().times(middle);
            p = middle.times(2).minus(p);
        }
        return new Sweep(Matrix.sideBySide(List.of(pulls)).plus(u), p);
    }
}
