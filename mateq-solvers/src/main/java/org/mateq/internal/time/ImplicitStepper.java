package org.mateq.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;

/**
 * Steps of length h for {@code E x' = A x + f(t)}, by a diagonally implicit Runge-Kutta rule. The last stage is the new
 * state, so it meets any constraint that the solver imposes.
 *
 * @param solver solves with {@code E - gamma h A}, which serves every stage
 */
public record ImplicitStepper(
        Tableau tableau,
        double h,
        UnaryOperator<Matrix> timesA,
        UnaryOperator<Matrix> timesE,
        UnaryOperator<Matrix> solver) {

    /** The states that follow the columns of x, given f at each of the tableau's nodes by its index. */
    public Matrix step(Matrix x, IntFunction<Matrix> force) {
        Matrix start = timesE.apply(x);
        List<Matrix> increments = new ArrayList<>();
        Matrix stage = x;
        for (int i = 0; i < tableau.stages(); i++) {
            Matrix known = start;
            for (int j = 0; j < i; j++) {
                known = known.plus(tableau.weight(i, j), increments.get(j));
            }
            double gamma = tableau.weight(i, i);
            if (gamma == 0) {
                increments.add(timesA.apply(x).plus(force.apply(i)).times(h));
                continue;
            }
            stage = solver.apply(known.plus(gamma * h, force.apply(i)));
            if (i + 1 < tableau.stages()) {
                // This is h (A x + f) at the stage, without the rounding errors of a product with a stiff A.
                increments.add(timesE.apply(stage).minus(known).times(1 / gamma));
            }
        }
        return stage;
    }
}
