/** The commands for transport, leads and structured eigenproblems. */
@NullMarked
package org.mateq.cli.physics;

import org.jspecify.annotations.NullMarked;
