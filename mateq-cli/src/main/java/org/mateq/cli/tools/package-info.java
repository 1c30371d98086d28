/** The commands that solve nothing. */
@NullMarked
package org.mateq.cli.tools;

import org.jspecify.annotations.NullMarked;
