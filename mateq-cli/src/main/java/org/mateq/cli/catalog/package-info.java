/** The list of the solver commands. */
@NullMarked
package org.mateq.cli.catalog;

import org.jspecify.annotations.NullMarked;
