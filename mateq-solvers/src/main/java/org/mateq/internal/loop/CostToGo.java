package org.mateq.internal.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.lowrank.Dynamics;
import org.mateq.lyapunov.Lyapunov;

/** Products with the X of {@code F'X + X F + W = 0}, which is the cost of letting a loop run under the weight W. */
public final class CostToGo {
    /** Up to this order, X itself is found. */
    public static final int SMALL = 200;

    private static final int MOST_STEPS = 300;

    /** A gain that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    private CostToGo() {}

    /** The error of a gain of a small plant, from a step of Kleinman's iteration; infinite if that is singular. */
    public static double errorOf(Matrix k, Loop closed, UnaryOperator<Matrix> stateWeight) {
        Optional<Matrix> x =
                whole(closed, v -> stateWeight.apply(v).plus(k.adjoint().times(k.times(v))));
        if (x.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Matrix b = closed.standardInputs();
        double terms = b.abs().adjoint().times(x.get().abs()).norm();
        double change = Gain.change(b.adjoint().times(x.get()), k, CANCELLED * terms);
        // Far from the optimum, a step only halves the error.
        return 2 * change + 16 * Rounding.EPSILON;
    }

    /** X for a small loop; nothing if the equation is singular. */
    public static Optional<Matrix> whole(Loop loop, UnaryOperator<Matrix> weight) {
        Matrix identity = Matrix.identity(loop.order());
        try {
            return Optional.of(Lyapunov.of(
                            loop.adjointTimesF(identity), weight.apply(identity).hermitianPart())
                    .solve()
                    .x());
        } catch (NoSolutionException | NotConvergedException | BadInputException singular) {
            return Optional.empty();
        }
    }

    /**
     * {@code X V} to a digit or two, for random V; nothing if the loop does not come to rest. The midpoint rule keeps X
     * whatever its steps, so they can range over the whole spectrum.
     */
    public static Optional<Matrix> times(Loop loop, UnaryOperator<Matrix> weight, Matrix v) {
        double[] rates = loop.rates();
        List<Dynamics.Solver> halfSteps = Arrays.stream(rates)
                .mapToObj(rate -> loop.implicitStep(1 / rate))
                .toList();
        List<Matrix> midpoints = new ArrayList<>();
        Matrix x = v;
        // A single slow mode is so small a part of V, and may yet carry most of X.
        while (!(x.norm() <= 0.1 * v.norm() / Math.sqrt(loop.order()))) {
            Parallel.stopIfInterrupted();
            if (midpoints.size() == MOST_STEPS) {
                return Optional.empty();
            }
            midpoints.add(halfSteps.get(midpoints.size() % rates.length).solve(x));
            x = midpoints.getLast().times(2).minus(x);
        }
        Matrix p = v.times(0);
        for (int i = midpoints.size() - 1; i >= 0; i--) {
            Matrix source = p.plus(1 / rates[i % rates.length], weight.apply(midpoints.get(i)));
            p = halfSteps.get(i % rates.length).solveAdjoint(source).times(2).minus(p);
        }
        return Optional.of(p);
    }
}
