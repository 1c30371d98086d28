package org.mateq.stochastic;

/** The methods for a {@link QuadraticBilinear} equation. All rise from 0 to the minimal solution. */
public enum QuadraticMethod {
    /** The best method, which is {@link #DOUBLE_NEWTON}. */
    AUTO,
    /** A Lyapunov equation a step, with one Schur form for all. Linear. */
    FIXED_POINT,
    /** Newton's method with GMRES inside. */
    NEWTON_GMRES,
    /** Newton's method with ADI cycles inside, whose shifts suit an A with nearly real eigenvalues. */
    NEWTON_ADI,
    /** {@link #NEWTON_GMRES} that ends with a doubled step if that lands on the solution, as in the semi-stable case. */
    DOUBLE_NEWTON
}
