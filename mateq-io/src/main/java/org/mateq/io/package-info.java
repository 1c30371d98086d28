/** Reads and writes matrices. {@link org.mateq.io.MatrixFile} is the way in. */
@NullMarked
package org.mateq.io;

import org.jspecify.annotations.NullMarked;
