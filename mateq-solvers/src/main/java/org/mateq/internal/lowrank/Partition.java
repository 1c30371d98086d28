package org.mateq.internal.lowrank;

import java.util.Arrays;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;

/** The blocks of {@code [A11 A12; A21 A22]}, where the second row and column are the algebraic ones. */
record Partition(SparseMatrix a11, SparseMatrix a12, SparseMatrix a21, SparseMatrix a22) {

    /** Row i and column j of the whole are those with the indices {@code rows[i]} and {@code columns[j]}. */
    static Partition of(SparseMatrix a, int[] rows, int[] columns, int leading) {
        int[] upper = Arrays.copyOf(rows, leading);
        int[] lower = Arrays.copyOfRange(rows, leading, rows.length);
        int[] left = Arrays.copyOf(columns, leading);
        int[] right = Arrays.copyOfRange(columns, leading, columns.length);
        return new Partition(
                select(a, upper, left), select(a, upper, right), select(a, lower, left), select(a, lower, right));
    }

    static Partition saddle(SparseMatrix a11, SparseMatrix a12, SparseMatrix a21) {
        return new Partition(
                a11, a12, a21, SparseMatrix.builder(a21.rows(), a12.columns()).build());
    }

    Partition withCorner(SparseMatrix corner) {
        return new Partition(corner, a12, a21, a22);
    }

    SparseMatrix whole() {
        int n = a11.rows();
        return padded(a11).add(0, n, a12).add(n, 0, a21).add(n, n, a22).build();
    }

    /** A matrix of the whole size that has only this in its leading corner. */
    SparseMatrix.Builder padded(SparseMatrix corner) {
        int order = a11.rows() + a22.rows();
        return SparseMatrix.builder(order, order).add(0, 0, corner);
    }

    private static SparseMatrix select(SparseMatrix a, int[] rows, int[] columns) {
        return Selection.block(a, new Selection(a.rows(), rows), new Selection(a.columns(), columns));
    }
}
