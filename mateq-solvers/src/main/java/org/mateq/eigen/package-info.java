/**
 * Eigenproblems whose structure pairs their eigenvalues. J is {@code [0 I; -I 0]}, a prime stands for the conjugate
 * transpose and {@code ^T} for the plain one.
 */
package org.mateq.eigen;
