package org.mateq.parametric;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.sparse.SparseFactorization;

/** The inverse of one matrix of a sweep, from the factors of its weighted rows. */
@SuppressWarnings("ArrayRecordComponent")
record Preconditioner(SparseFactorization weighted, double[] weights) {
    Matrix solve(Matrix b) {
        return weighted.solve(b.scaledRows(weights));
    }

    Matrix solveAdjoint(Matrix b) {
        return weighted.solveAdjoint(b).scaledRows(weights);
    }
}
