/** The commands for linear systems: Lyapunov and Riccati equations, feedback and reduction. */
@NullMarked
package org.mateq.cli.control;

import org.jspecify.annotations.NullMarked;
