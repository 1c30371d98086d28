package org.mateq.boundary;

/** How the boundary values enter the system. The first four give the same field; the others approximate it. */
public enum BoundaryMethod {
    /** {@link #LIFTING}. */
    AUTO,
    /** The state is the inner part of {@code v - d u}, where d extends g so that u' drops out. */
    LIFTING,
    /** The state is all of {@code v - d u}, and a constraint holds it at 0 on the boundary. */
    PROJECTION,
    /** The values are assigned and eliminated. That leaves u' in the equation, so it serves only to simulate. */
    ASSIGNMENT,
    /** A force of {@code (g u - v) / alpha} acts on each boundary dof. */
    PENALTY,
    /** The condition {@code alpha dv/dn + v = g u} stands in for {@code v = g u}. It needs the boundary mass matrix. */
    ROBIN,
    /** Nitsche's symmetric form with the weight {@code nu / alpha}. It needs both boundary forms. */
    NITSCHE,
    /** The input acts through the normal derivative of the test functions. It needs that form, and linear elements. */
    ULTRAWEAK
}
