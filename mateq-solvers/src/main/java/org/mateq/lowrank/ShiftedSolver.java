package org.mateq.lowrank;

/** How the linear systems with {@code A + p E} are solved. */
public enum ShiftedSolver {
    /** A sparse Cholesky, symmetric indefinite or LU factorization, which is nearly always the fastest. */
    DIRECT,
    /** Conjugate gradients with a diagonal preconditioner, for symmetric definite systems whose factors do not fit. */
    CG,
    /**
     * Restarted GMRES for other systems whose factors do not fit. Its preconditioner is the diagonal or, under a
     * constraint, a block triangular one that needs a {@link PressureSpace}.
     */
    GMRES
}
