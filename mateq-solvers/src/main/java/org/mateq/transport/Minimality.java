package org.mateq.transport;

import java.util.Arrays;
import java.util.Optional;
import org.mateq.internal.Judgement;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.transport.NareProblem.Iterate;

/** A nonnegative solution is the minimal one exactly if {@code A - X C} and {@code D - C X} are M-matrices. */
final class Minimality {
    /** In the critical case they are singular, and an X that is right to rounding leaves them on either side. */
    private static final double SLACK = 1e-7;

    private Minimality() {}

    static Judgement judge(Iterate iterate, Judgement byResidual) {
        return byResidual.then(solves -> objection(iterate)
                .map(solves::rejected)
                .orElseGet(() -> solves.confirmed("X is the minimal nonnegative solution")));
    }

    static double leastEntry(Matrix x) {
        return Arrays.stream(x.toColumnMajor()).min().orElse(0);
    }

    static Optional<String> objection(Iterate iterate) {
        if (leastEntry(iterate.x()) < -Rounding.USABLE_RESIDUAL * iterate.x().maxNorm()) {
            return Optional.of("X solves the equation, but has negative entries");
        }
        return objection(iterate.left(), iterate.right());
    }

    static Optional<String> objection(Matrix left, Matrix right) {
        return MMatrix.holds(left, SLACK) && MMatrix.holds(right, SLACK)
                ? Optional.empty()
                : Optional.of("X solves the equation, but is not minimal: A - X C or D - C X is no M-matrix");
    }
}
