package org.mateq.flow;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.system.LinearSystem;

/** {@code E x' = A x + G p + B u, G'x = 0, y = C x}. */
record Blocks(SparseMatrix e, SparseMatrix a, SparseMatrix g, Matrix b, Matrix c) {

    /** The system for {@code [x; c]}, which is of the same kind. */
    Blocks carrying(Concentration other) {
        int n = a.rows();
        int added = other.a.rows();
        int total = n + added;
        return new Blocks(
                SparseMatrix.builder(total, total)
                        .add(0, 0, e)
                        .add(n, n, other.e)
                        .build(),
                SparseMatrix.builder(total, total)
                        .add(0, 0, a)
                        .add(n, 0, other.coupling)
                        .add(n, n, other.a)
                        .build(),
                SparseMatrix.builder(total, g.columns()).add(0, 0, g).build(),
                b.above(other.b == null ? Matrix.zeros(added, b.columns()) : other.b),
                c.beside(other.c == null ? Matrix.zeros(c.rows(), added) : other.c));
    }

    LinearSystem plant() {
        return LinearSystem.of(a, b, c).withMass(e).withConstraint(g);
    }
}
