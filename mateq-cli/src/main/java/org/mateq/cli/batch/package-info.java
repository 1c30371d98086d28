/** One command on a folder of problems. */
@NullMarked
package org.mateq.cli.batch;

import org.jspecify.annotations.NullMarked;
