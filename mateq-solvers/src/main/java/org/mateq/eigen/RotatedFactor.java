package org.mateq.eigen;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Rotation;
import org.mateq.linalg.kernel.Vectors;

/** {@code R = Q'B U}, as rotations turn it: Q stays orthogonal, and U orthogonal and symplectic. */
final class RotatedFactor {
    /** The number of pairs of columns. */
    final int pairs;

    private final Block r;
    private final Block q;

    /** The upper half of U, which determines the lower. */
    private final Block u;

    RotatedFactor(Matrix r, Matrix q) {
        pairs = r.columns() / 2;
        this.r = Storage.copy(r);
        this.q = Storage.copy(q);
        u = Block.identity(2 * pairs, false).rows(0, pairs).copy();
    }

    int rows() {
        return r.rows();
    }

    double at(int row, int column) {
        return r.real(row, column);
    }

    double[] row(int row) {
        return r.rows(row, row + 1).copy().data();
    }

    double rowNorm(int row) {
        return Vectors.norm(row(row));
    }

    Matrix r() {
        return Storage.adopt(r.copy());
    }

    Matrix q() {
        return Storage.adopt(q.copy());
    }

    Matrix u() {
        Matrix top = Storage.adopt(u.copy());
        return top.above(Symplectic.j(top.adjoint()).adjoint().times(-1));
    }

    void neglect(int row, int column) {
        Rotation.clear(r, row, column);
    }

    void negateRow(int row) {
        for (int j = 0; j < r.columns(); j++) {
            r.data()[r.index(row, j)] *= -1;
        }
        for (int i = 0; i < q.rows(); i++) {
            q.data()[q.index(i, row)] *= -1;
        }
    }

    void rotateRows(Rotation g, int first, int second) {
        g.rotateRows(r, first, second, 0, r.columns());
        g.rotateColumns(q, first, second, 0, q.rows());
    }

    /** Clears an entry by rotating its row with another. */
    Rotation clearByRows(int row, int column, int other) {
        Rotation g = Rotation.clearingRow(r, other, row, column);
        rotateRows(g, other, row);
        neglect(row, column);
        return g;
    }

    /** Clears an entry by rotating its column with another, and their partners too. */
    void clearByColumns(int row, int column, int other) {
        rotateColumns(Rotation.clearingColumn(r, column, other, row), column, other);
        neglect(row, column);
    }

    /** Rotates two columns, and their partners in the way that keeps U symplectic. */
    void rotateColumns(Rotation g, int first, int second) {
        rotateAlone(g, first, second);
        if (partner(first) != second) {
            boolean sameHalf = (first < pairs) == (second < pairs);
            rotateAlone(sameHalf ? g : g.mirrored(), partner(first), partner(second));
        }
    }

    private void rotateAlone(Rotation g, int first, int second) {
        g.rotateColumns(r, first, second, 0, r.rows());
        g.rotateColumns(u, first, second, 0, u.rows());
    }

    private int partner(int column) {
        return (column + pairs) % (2 * pairs);
    }
}
