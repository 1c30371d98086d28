/** Sweeps and batches on Apache Spark. */
@NullMarked
package org.mateq.spark;

import org.jspecify.annotations.NullMarked;
