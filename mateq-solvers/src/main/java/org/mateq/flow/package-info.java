/** Riccati feedback for incompressible flows, which may carry a concentration, and their simulation. */
package org.mateq.flow;
