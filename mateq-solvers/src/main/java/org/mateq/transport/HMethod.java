package org.mateq.transport;

/** How the {@link HEquation} is solved. */
public enum HMethod {
    /** {@link #SHIFTED_NEWTON_ADI} at c = 1, {@link #RESCALED} within 1e-6 of it, and otherwise {@link #NEWTON_ADI}. */
    AUTO,
    /** For c below 1: Newton's method on the Riccati form, with each step solved by factored ADI. */
    NEWTON_ADI,
    /** For c = 1: the same on a shifted equation, which keeps the convergence quadratic. */
    SHIFTED_NEWTON_ADI,
    /** For any c: a fixed-point iteration that restores the known mean of H at each step. */
    RESCALED
}
