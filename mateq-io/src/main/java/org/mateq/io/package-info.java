/** Reads and writes matrices. {@link org.mateq.io.MatrixFile} is the way in. */
package org.mateq.io;
