/** The commands for discretized fields and meshes. */
@NullMarked
package org.mateq.cli.pde;

import org.jspecify.annotations.NullMarked;
