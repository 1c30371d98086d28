package org.mateq.internal;

import org.mateq.linalg.Matrix;

/** An approximate solution of a dense equation, with its residual. */
public interface Candidate<C extends Candidate<C>> {
    Matrix x();

    /** The sum of the equation's terms at X. */
    Matrix residual();

    /** The sum of the norms of the terms. */
    double sizeOfTerms();

    /** About the norm of the rounding errors in the residual. */
    default double noise() {
        return Rounding.EPSILON * sizeOfTerms();
    }

    /** NaN after an overflow. */
    default double relativeResidual() {
        return Rounding.ratio(residual().norm(), sizeOfTerms());
    }

    /** The same candidate with its residual summed in extended precision. */
    C precise();

    /** Another candidate for the same equation. */
    C movedTo(Matrix x);

    default C plus(Matrix correction) {
        return movedTo(x().plus(correction));
    }

    /** What the error in each entry of X is relative to. */
    default Grading grading() {
        return Grading.of(x(), 0);
    }

    /** The terms with every entry replaced by its modulus: what each rounding error is relative to. */
    Matrix magnitude();

    /** Whether rounding X and the data can account for the residual, as it may when terms cancel within themselves. */
    default boolean isAtRoundingLevel() {
        return Rounding.ratio(residual().norm(), magnitude().norm()) <= 4 * Rounding.EPSILON;
    }
}
