/** Differential Riccati and Lyapunov equations of large sparse systems, by splitting in low-rank form. */
package org.mateq.differential;
