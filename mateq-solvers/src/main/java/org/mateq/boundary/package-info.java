/** Finite-element models that are steered through Dirichlet values, as state-space systems and in simulation. */
package org.mateq.boundary;
