/** Bethe-Salpeter problems on the ranks of an MPI job, through ScaLAPACK. */
@NullMarked
package org.mateq.scalapack;

import org.jspecify.annotations.NullMarked;
