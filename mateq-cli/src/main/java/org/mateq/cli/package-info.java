/** The command line. Only its commands, options and outputs are public interface; its classes are not. */
@NullMarked
package org.mateq.cli;

import org.jspecify.annotations.NullMarked;
