package org.mateq.lyapunov;

/** How a dense Lyapunov or Sylvester equation is solved. */
public enum LinearMethod {
    /** {@link #SMITH} where it converges quickly to an accurate answer, and otherwise {@link #SCHUR}. */
    AUTO,
    /** The squared Smith iteration: matrix products alone, for stable A (and B). */
    SMITH,
    /** Bartels and Stewart's method, for any equation with a unique solution. */
    SCHUR
}
