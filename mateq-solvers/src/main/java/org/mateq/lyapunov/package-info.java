/** Lyapunov and Sylvester equations. A prime stands for the conjugate transpose. */
package org.mateq.lyapunov;
