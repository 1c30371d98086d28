/** What a command line supplies, by name, and what is said when that or anything else fails. */
@NullMarked
package org.mateq.cli.input;

import org.jspecify.annotations.NullMarked;
