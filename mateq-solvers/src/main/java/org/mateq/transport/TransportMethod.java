package org.mateq.transport;

/** How a {@link Transport} equation is solved. */
public enum TransportMethod {
    /** {@link #CLOSED_FORM} if s = 0, {@link #REDUCTION} if b = 0 and P is factored, and otherwise doubling. */
    AUTO,
    /** {@link NareMethod#DOUBLING} on the dense equation. */
    DOUBLING,
    /** {@link NareMethod#NEWTON} on the dense equation. */
    NEWTON,
    /** Adds half the residual to a dense X at each step. */
    FIXED_POINT,
    /** For b = 0: the simple iteration on the factors of X. */
    SI,
    /** For b = 0: the modified simple iteration, which uses the new left factor at once. */
    MSI,
    /** For b = 0: the nonlinear block Jacobi iteration. */
    NBJ,
    /** For b = 0: the nonlinear block Gauss-Seidel iteration, the fastest of the four. */
    NBGS,
    /** For b = 0: doubling on an equation of the order of the rank of P. It is accurate in the critical case too. */
    REDUCTION,
    /** For s = 0, where X is diagonal. */
    CLOSED_FORM
}
