package org.mateq.reduction;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.mateq.internal.Judgement;
import org.mateq.linalg.Matrix;

/**
 * A system split for truncation: the part that is not stable, and the rest with factors of its two Gramians.
 *
 * @param massTimesReachable E times the factor of the controllability Gramian
 * @param residual the larger relative residual of the two Lyapunov equations
 * @param error the estimated relative error of the product of the Gramians, whose eigenvalues give the Hankel values
 */
record Gramians(
        Summand unstable,
        UnaryOperator<Matrix> timesA,
        Matrix b,
        Matrix c,
        Matrix reachable,
        Matrix massTimesReachable,
        Matrix observable,
        double residual,
        double error) {

    /** Both methods refuse what is unusable, so what they return is only ranked. */
    Judgement judgement() {
        return new Judgement(true, residual, OptionalDouble.of(error), "the Gramians solve their equations", List.of());
    }
}
