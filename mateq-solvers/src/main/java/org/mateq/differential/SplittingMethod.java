package org.mateq.differential;

/**
 * How a step is composed of the flows of the single terms: 1 is the part with A, 2 the constant, 3 the quadratic term
 * and 4 the noise. Flows that an equation lacks are left out. Strang's schemes have order 2 and Lie's order 1.
 */
public enum SplittingMethod {
    /** The best scheme, which is {@link #STRANG}. */
    AUTO,
    /** Flows 1 and 2 as one, then 3 and 4. It is exact for a Lyapunov equation without noise. */
    STRANG,
    /** The flows 1, 2, 3, 4 from the outside in. */
    STRANG_123,
    /** The flows 1, 3, 4, 2 from the outside in. */
    STRANG_132,
    /** Flows 1 and 2 as one, then 3 and 4, once each. */
    LIE,
    /** The flows 1, 2, 3, 4, once each. */
    LIE_123,
    /** The flows 1, 3, 4, 2, once each. */
    LIE_132
}
