package org.mateq.linalg.sparse;

/** A sparse matrix is singular to working precision. */
public final class SingularMatrixException extends ArithmeticException {
    SingularMatrixException() {
        super("a sparse matrix is singular to working precision");
    }
}
