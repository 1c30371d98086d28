package org.mateq.internal.pattern;

import org.mateq.linalg.SparseMatrix;

/** {@code L(X) = A'X E + E'X A = P} for sparse matrices. The adjoint map is {@code L*(Y) = A Y E' + E Y A'}. */
public record PatternEquation(SparseMatrix a, SparseMatrix e, SparseMatrix p) {

    public SparseMatrix apply(SparseMatrix x) {
        return Patterns.plusTranspose(Patterns.product(a.adjoint(), Patterns.product(x, e)));
    }

    public SparseMatrix applyAdjoint(SparseMatrix y) {
        return Patterns.plusTranspose(Patterns.product(a, Patterns.product(y, e.adjoint())));
    }

    public SparseMatrix residual(SparseMatrix x) {
        return p.plus(-1, apply(x));
    }

    /** Where the first {@code level + 1} steps of a gradient method from zero can have entries, and the diagonal. */
    public SparseMatrix predict(int level) {
        SparseMatrix front = applyAdjoint(p);
        SparseMatrix pattern = front.plus(1, SparseMatrix.identity(a.rows()));
        for (int i = 0; i < level; i++) {
            front = applyAdjoint(apply(front));
            SparseMatrix wider = pattern.plus(1, front);
            if (wider.entries() == pattern.entries()) {
                break;
            }
            pattern = wider;
        }
        return pattern;
    }
}
