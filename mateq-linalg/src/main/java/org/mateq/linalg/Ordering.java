package org.mateq.linalg;

/** How the variables of a sparse matrix are ordered so that its factors stay sparse. */
public enum Ordering {
    /** {@link #AMD}, and {@link #NESTED_DISSECTION} too where the factorizations are costly enough to repay it. */
    AUTO,
    /** Approximate minimum degree: quick, and good for 2-D meshes and networks. */
    AMD,
    /** Multilevel nested dissection: slower, and much better for large 3-D meshes. */
    NESTED_DISSECTION
}
