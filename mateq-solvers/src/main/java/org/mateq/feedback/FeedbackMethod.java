package org.mateq.feedback;

/** Ways to find a gain without the solution of the Riccati equation. */
public enum FeedbackMethod {
    /** Whichever suits the problem; the report names it. */
    AUTO,
    /** The slowest closed-loop modes, from the Hamiltonian, with the symmetric formula of Amodei and Buchot. */
    SUBSPACE,
    /** The same modes with Ito and Toivanen's formula, which projects the optimal gain on them and is less accurate. */
    SUBSPACE_PROJECTED,
    /** The inverse of the Hamiltonian, projected on a basis. */
    PROJECTED_INVERSE,
    /** The Riccati equation, projected on a basis. */
    GALERKIN,
    /** The cheapest gain that stabilizes, which mirrors the unstable poles and ignores Q. Krylov-Schur finds them. */
    MIN_ENERGY,
    /** The same gain, with the poles from an explicit subspace iteration. */
    MIN_ENERGY_EXPLICIT,
    /** The same gain, with the poles from an implicit subspace iteration. */
    MIN_ENERGY_IMPLICIT,
    /** One open-loop control problem for each input, solved by marching the plant and its adjoint. */
    ADJOINT,
    /** The explicit oppositely shifted subspace iteration. Experimental: it may diverge. */
    OSSI,
    /** The implicit oppositely shifted subspace iteration. Experimental: it may diverge. */
    OSSI_IMPLICIT,
    /** Chandrasekhar's differential equations for the gain, which need a Q of low rank. */
    CHANDRASEKHAR
}
