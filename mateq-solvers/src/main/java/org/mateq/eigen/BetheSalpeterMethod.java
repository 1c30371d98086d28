package org.mateq.eigen;

/** How a {@link BetheSalpeter} problem is solved. */
public enum BetheSalpeterMethod {
    /**
     * {@link #SVD} where it applies and otherwise {@link #SKEW}; {@link #HAMILTONIAN}, with a warning, if the problem is
     * not definite; the Hermitian eigensolver for the Tamm-Dancoff approximation.
     */
    AUTO,
    /** The singular values of a product of two Cholesky factors, for a definite problem that is real or crystalline. */
    SVD,
    /** A real skew-symmetric eigenproblem of order 2n, for a definite problem that is not crystalline. */
    SKEW,
    /** The eigenvalues of the real Hamiltonian form, for any problem that is not crystalline. */
    HAMILTONIAN
}
