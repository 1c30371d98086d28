package org.mateq.reduction;

/** How the Gramians of a balanced truncation are found. */
public enum ReductionMethod {
    /** {@link #DENSE} up to 1000 differential states, and {@link #LOW_RANK} beyond. */
    AUTO,
    /** Cholesky factors by Hammarling's method, which give every Hankel value. */
    DENSE,
    /** Thin factors by the ADI iteration, which give the leading Hankel values. */
    LOW_RANK
}
