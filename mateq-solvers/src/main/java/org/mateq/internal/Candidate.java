package org.mateq.internal;

import org.mateq.linalg.Matrix;

/** An approximate solution of a dense equation, with its residual. */
public interface Candidate {
    Matrix x();

    /** The sum of the equation's terms at X. */
    Matrix residual();

    /** The sum of the norms of the terms. */
    double sizeOfTerms();

    /** NaN after an overflow. */
    default double relativeResidual() {
        return Rounding.ratio(residual().norm(), sizeOfTerms());
    }

    /** The same candidate with its residual summed in extended precision. */
    Candidate precise();

    /** Another candidate for the same equation. */
    Candidate movedTo(Matrix x);

    /** The terms with every entry replaced by its modulus: what each rounding error is relative to. */
    Matrix magnitude();

    /** Whether rounding X and the data can account for the residual, as it may when terms cancel within themselves. */
    default boolean isAtRoundingLevel() {
        return Rounding.ratio(residual().norm(), magnitude().norm()) <= 4 * Rounding.EPSILON;
    }
}
