package org.mateq.parametric;

/** The methods for a {@link Sweep}. The four iterations need one sparse factorization, and truncate what they form. */
public enum SweepMethod {
    /** {@link #RESTARTED_GMRES}, and {@link #REDUCED_BASIS} if that stalls. */
    AUTO,
    /** GMRES, begun afresh from the true residual after each cycle. */
    RESTARTED_GMRES,
    /** GMRES with one growing basis, whose errors of truncation are never made good. */
    GMRES,
    /** Chebyshev's iteration, for preconditioned samples with eigenvalues near the positive real axis. */
    CHEBYSHEV,
    /** Bi-CGstab, with the residual recomputed in each step. */
    BICGSTAB,
    /** A direct solve at the worst sample in each step, and least squares in the span of those; no preconditioner. */
    REDUCED_BASIS
}
