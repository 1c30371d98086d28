package org.mateq.conformal;

/** How the eigenvector of a {@link Flattening} is found. */
public enum FlatteningMethod {
    /** One sparse Cholesky factorization, and the isotropic Lanczos iteration on the boundary. */
    ISOTROPIC_LANCZOS,
    /** The best method, which is {@link #ISOTROPIC_LANCZOS}. */
    AUTO
}
