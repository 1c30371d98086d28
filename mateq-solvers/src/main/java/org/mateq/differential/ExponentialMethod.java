package org.mateq.differential;

/** How the matrix exponential is applied to a block of columns. */
public enum ExponentialMethod {
    /** Whichever should be faster for the length of the step. */
    AUTO,
    /** Interpolation at Leja points, which only multiplies by A. Its degree grows with the step and the norm of A. */
    LEJA,
    /** Shift-and-invert Krylov, which needs a sparse factorization and does not mind a fine mesh or a mass matrix. */
    KRYLOV
}
