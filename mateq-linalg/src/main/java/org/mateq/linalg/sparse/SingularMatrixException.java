package org.mateq.linalg.sparse;

import org.mateq.linalg.kernel.Breakdown;

/** A sparse matrix is singular to working precision. */
public final class SingularMatrixException extends Breakdown {
    public SingularMatrixException() {
        super("a sparse matrix is singular to working precision");
    }
}
