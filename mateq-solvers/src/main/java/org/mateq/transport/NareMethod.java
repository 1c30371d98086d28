package org.mateq.transport;

/** How a nonsymmetric Riccati equation is solved. */
public enum NareMethod {
    /** Doubling in mixed precision if the order is large; then {@link #DOUBLING} and {@link #NEWTON}, until the check passes. */
    AUTO,
    /** Doubling with one parameter for A and another for D. */
    DOUBLING,
    /** Doubling with one parameter for both, which is slower when their diagonals differ in scale. */
    ONE_PARAMETER_DOUBLING,
    /** Newton's method from 0: a Sylvester equation a step. */
    NEWTON,
    /** The fixed-point iteration from 0, which converges linearly. */
    FIXED_POINT
}
