package org.mateq.eigen;

/** How the largest eigenvalues of a symmetric {@link SkewHamiltonian} operator are found. */
public enum SkewHamiltonianMethod {
    /** The Lanczos iteration with a basis Q that is kept orthogonal to {@code J Q}. */
    ISOTROPIC_LANCZOS
}
