package org.mateq.switched;

/** How computed Gramians are enlarged, so that their errors do not break the inequalities that the bound needs. */
public enum Safeguard {
    /** They are used as they are. */
    NONE,
    /** A multiple of I that outweighs the error is added. Needs {@code A + A' < 0} in every mode, and dense memory. */
    SHIFT,
    /** The solution of a Lyapunov equation for the positive part of the residual is added. */
    TIGHTENING
}
