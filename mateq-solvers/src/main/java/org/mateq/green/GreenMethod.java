package org.mateq.green;

/** How {@code X + B X^-1 A = Q} is solved. */
public enum GreenMethod {
    /** A doubling method if eta is positive and {@link #DECIMATED_QZ} if it is 0; then {@link #QZ} if the check fails. */
    AUTO,
    /** Doubling, or decimation, for a positive eta. A wrong answer is mended by Newton steps, or else by QZ. */
    DOUBLING,
    /** Doubling on the two end blocks of a block tridiagonal layer that touches its neighbours only through them. */
    STRUCTURED_DOUBLING,
    /** Ordered QZ, for any eta. At 0 it keeps the modes that travel away from the surface. */
    QZ,
    /** For eta = 0: a few doubling steps remove the modes that decay fast, and QZ sorts the rest. */
    DECIMATED_QZ
}
