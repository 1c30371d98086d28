package org.mateq.feedback;

/** How a Lyapunov equation is fitted on a pattern. Both methods have the same minimizer. */
public enum SparseMethod {
    /** The best method, which is {@link #CGLS}. */
    AUTO,
    /** Conjugate gradients on the least-squares problem. */
    CGLS,
    /** Gradient projection from a sparse Faber approximation of the solution. It takes several times the steps. */
    GRADIENT
}
