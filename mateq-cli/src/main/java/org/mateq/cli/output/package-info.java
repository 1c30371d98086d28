/** What a command found, as a summary, as JSON and as files. */
@NullMarked
package org.mateq.cli.output;

import org.jspecify.annotations.NullMarked;
