/** Equations with terms {@code N X N'}: of systems with multiplicative noise, and of bilinear and quadratic ones. */
package org.mateq.stochastic;
