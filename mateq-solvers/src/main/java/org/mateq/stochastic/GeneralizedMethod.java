package org.mateq.stochastic;

/** The methods for a dense {@link GeneralizedLyapunov} equation. All work with one Schur form. */
public enum GeneralizedMethod {
    /** The best method, which is {@link #GMRES}. */
    AUTO,
    /** GMRES, preconditioned by the equation without its N terms. */
    GMRES,
    /** Ordinary Lyapunov equations with the N terms lagged by a step; slow near the limit of stability. */
    FIXED_POINT
}
