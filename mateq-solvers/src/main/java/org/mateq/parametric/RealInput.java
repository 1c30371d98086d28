package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** Checks of the matrices of this family, which are all real. */
final class RealInput {
    private RealInput() {}

    /** Square matrices of one order, named by a letter and their places from 0. */
    static List<SparseMatrix> terms(String letter, List<? extends StoredMatrix> terms) {
        if (terms.isEmpty()) {
            throw new BadInputException(letter + "0 is missing");
        }
        Require.square(letter + 0, terms.getFirst());
        List<SparseMatrix> checked = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Require.shapeLike(letter + i, terms.get(i), letter + 0, terms.getFirst());
            checked.add(RequireReal.matrix(letter + i, terms.get(i)).toSparse());
        }
        return List.copyOf(checked);
    }

    /** A candidate {@code left right'} for an unknown with the rows and columns of a right side. */
    static Factors candidate(String leftName, StoredMatrix left, String rightName, StoredMatrix right, Factors like) {
        Require.columnsLike(rightName, right, leftName, left);
        requireRows(leftName, left, like.left().rows());
        requireRows(rightName, right, like.right().rows());
        return new Factors(RequireReal.dense(leftName, left), RequireReal.dense(rightName, right));
    }

    private static void requireRows(String name, StoredMatrix matrix, int rows) {
        if (matrix.rows() != rows) {
            throw new BadInputException(name + " must have " + rows + " rows, but has " + matrix.rows());
        }
    }
}
