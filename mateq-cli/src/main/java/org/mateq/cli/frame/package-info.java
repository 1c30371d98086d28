/** What every command has, and the options that several share. */
@NullMarked
package org.mateq.cli.frame;

import org.jspecify.annotations.NullMarked;
