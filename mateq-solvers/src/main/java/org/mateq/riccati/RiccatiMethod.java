package org.mateq.riccati;

/** How a dense Riccati equation is solved. Every answer is refined by Newton's method and then checked. */
public enum RiccatiMethod {
    /** {@link #DOUBLING}, and {@link #QZ} if its answer fails the check. */
    AUTO,
    /** Structure-preserving doubling, which consists of matrix products and is the fastest by far. */
    DOUBLING,
    /** The ordered QZ decomposition of the extended pencil, which inverts neither R nor E. */
    QZ,
    /** Newton's method with line search from the initial gain; without one, a stabilizing gain is found first. */
    NEWTON
}
