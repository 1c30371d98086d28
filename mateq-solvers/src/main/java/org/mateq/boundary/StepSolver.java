package org.mateq.boundary;

/** How the linear system of a time step is solved. GMRES is preconditioned by E, and measures in the norm of its inverse. */
public enum StepSolver {
    /** One sparse factorization for all steps, which is nearly always the fastest. */
    DIRECT,
    /** GMRES, until the residual meets the tolerance both absolutely and relative to the right side. */
    GMRES,
    /** GMRES with the relative test alone, which a penalty misleads by its large right side. */
    GMRES_RELATIVE
}
