package org.mateq.eigen;

import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Rotation;

/**
 * An upper triangular factor of a product, or the inverse of one. A rotation of the places k and k + 1 that meets it on
 * one side leaves it on the other as another rotation, and it stays triangular. Only the rows and columns from {@code
 * from} up to {@code to} are kept up to date.
 */
record TriangularFactor(Block entries, boolean inverted) {

    /** Turns the factor F into {@code H F G'} and returns H. */
    Rotation passLeftwards(Rotation g, int k, int from, int to) {
        return inverted ? enterByRows(g, k, from, to) : enterByColumns(g, k, from, to);
    }

    /** Turns the factor F into {@code G F H'} and returns H. */
    Rotation passRightwards(Rotation g, int k, int from, int to) {
        return inverted ? enterByColumns(g, k, from, to) : enterByRows(g, k, from, to);
    }

    private Rotation enterByRows(Rotation g, int k, int from, int to) {
        g.rotateRows(entries, k, k + 1, k, to);
        Rotation repair = Rotation.clearingColumn(entries, k, k + 1, k + 1);
        repair.rotateColumns(entries, k, k + 1, from, k + 2);
        Rotation.clear(entries, k + 1, k);
        return repair;
    }

    private Rotation enterByColumns(Rotation g, int k, int from, int to) {
        g.rotateColumns(entries, k, k + 1, from, k + 2);
        Rotation repair = Rotation.clearingRow(entries, k, k + 1, k);
        repair.rotateRows(entries, k, k + 1, k, to);
        Rotation.clear(entries, k + 1, k);
        return repair;
    }
}
