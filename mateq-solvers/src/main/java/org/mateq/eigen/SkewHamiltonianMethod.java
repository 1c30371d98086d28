package org.mateq.eigen;

/** How the largest eigenvalues of a symmetric {@link SkewHamiltonian} operator are found. */
public enum SkewHamiltonianMethod {
    /** The Lanczos iteration with a basis Q that is kept orthogonal to {@code J Q}. */
    ISOTROPIC_LANCZOS,
    /** The best method, which is {@link #ISOTROPIC_LANCZOS}. */
    AUTO
}
