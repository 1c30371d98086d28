package org.mateq.stochastic;

/** The methods for a {@link StochasticCare}. Those that need a stabilizing gain find one unless they are given one. */
public enum StochasticCareMethod {
    /** {@link #NEWTON_GMRES}, but a larger equation is first tried by {@link #MODIFIED_NEWTON} with Anderson mixing. */
    AUTO,
    /** Riccati equations with the noise terms frozen, each solved by doubling. Linear; needs no stabilizing gain. */
    FIXED_POINT,
    /** Newton's method, with each step a series of Lyapunov equations that are solved by doubling. */
    NEWTON,
    /** One such Lyapunov equation a step. Linear. */
    MODIFIED_NEWTON,
    /** {@link #FIXED_POINT} until X changes by less than a hundredth, then {@link #NEWTON}. */
    HYBRID_NEWTON,
    /** {@link #FIXED_POINT} until X changes by less than a hundredth, then {@link #MODIFIED_NEWTON}. */
    HYBRID_MODIFIED_NEWTON,
    /** Newton's method with one Schur form a step and GMRES around it. Fast even near the limit of stabilizability. */
    NEWTON_GMRES,
    /** Euler steps along the Riccati flow, with resets. Solves no equation, but is slow on stiff systems. */
    VALUE_ITERATION,
    /** Finds the cost of a gain in full, and then the best gain for that cost. */
    POLICY_ITERATION,
    /** {@link #POLICY_ITERATION} with each cost found by {@link #VALUE_ITERATION}. */
    POLICY_BY_VALUE,
    /** {@link #VALUE_ITERATION} until its gain is stabilizing, then {@link #POLICY_ITERATION}. */
    VALUE_THEN_POLICY
}
