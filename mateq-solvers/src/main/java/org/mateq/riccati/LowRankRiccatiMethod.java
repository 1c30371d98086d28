package org.mateq.riccati;

/** How a large Riccati equation is solved. */
public enum LowRankRiccatiMethod {
    /** {@link #RADI}, or {@link #NEWTON_ADI} if an initial gain is given. */
    AUTO,
    /** The Riccati ADI iteration, which costs about as much as one Lyapunov equation. */
    RADI,
    /** Inexact Newton-Kleinman with line search, which solves a Lyapunov equation by ADI in each step. */
    NEWTON_ADI
}
