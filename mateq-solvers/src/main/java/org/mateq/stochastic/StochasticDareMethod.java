package org.mateq.stochastic;

/** The methods for a {@link StochasticDare}. Each finds its own start unless it is given one. */
public enum StochasticDareMethod {
    /** The best method, which is {@link #NEWTON}. */
    AUTO,
    /** Takahashi and Kono's Algorithm I: a generalized Stein equation a step, solved by GMRES. Quadratic. */
    NEWTON,
    /** Their Algorithm II: an ordinary Stein equation a step, with the noise lagged. Linear. */
    MODIFIED_NEWTON,
    /** Riccati equations with the noise terms frozen. Linear. */
    FIXED_POINT
}
