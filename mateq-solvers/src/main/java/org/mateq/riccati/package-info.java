/**
 * Algebraic Riccati equations. A prime stands for the conjugate transpose, and every gain K means {@code u = -K x}.
 */
package org.mateq.riccati;
