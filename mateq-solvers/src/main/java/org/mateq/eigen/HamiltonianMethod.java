package org.mateq.eigen;

/** How the eigenvalues of a {@link Hamiltonian} problem are found. */
public enum HamiltonianMethod {
    /** The symplectic URV decomposition, and periodic QZ on its factors. */
    URV,
    /** The best method, which is {@link #URV}. */
    AUTO
}
