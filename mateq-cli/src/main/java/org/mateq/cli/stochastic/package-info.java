/** The commands for systems with noise or quadratic terms. */
@NullMarked
package org.mateq.cli.stochastic;

import org.jspecify.annotations.NullMarked;
