package org.mateq.eigen;

import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;

/** The ways in which a matrix can equal its mirror image. */
enum Symmetry {
    HERMITIAN("Hermitian"),
    SYMMETRIC("symmetric"),
    SKEW("skew-symmetric");

    /** Asymmetry up to this share of the norm is rounding. */
    static final double ROUNDING = 1e-12;

    private final String adjective;

    Symmetry(String adjective) {
        this.adjective = adjective;
    }

    /** The nearest matrix with this symmetry. */
    Matrix partOf(Matrix matrix) {
        return switch (this) {
            case HERMITIAN -> matrix.hermitianPart();
            case SYMMETRIC -> matrix.plus(matrix.transposed()).times(0.5);
            case SKEW -> matrix.minus(matrix.transposed()).times(0.5);
        };
    }

    /** Tests in place, since most input passes and copies of it would cost a tenth of a solve. */
    boolean holdsExactly(Matrix matrix) {
        Block x = Storage.view(matrix);
        return IntStream.range(0, x.columns()).allMatch(j -> holdsInColumn(x, j));
    }

    private boolean holdsInColumn(Block x, int j) {
        double realSign = this == SKEW ? -1 : 1;
        double imaginarySign = this == SYMMETRIC ? 1 : -1;
        double[] data = x.data();
        int width = x.width();
        int end = x.index(x.rows(), j);
        int step = x.stride() * width;
        for (int at = x.index(j, j), mirror = at; at < end; at += width, mirror += step) {
            if (data[at] != realSign * data[mirror]
                    || (width == 2 && data[at + 1] != imaginarySign * data[mirror + 1])) {
                return false;
            }
        }
        return true;
    }

    /** How far the matrix is from having it, relative to its norm. */
    double defectOf(Matrix matrix) {
        return holdsExactly(matrix)
                ? 0
                : Rounding.ratio(matrix.minus(partOf(matrix)).norm(), matrix.norm());
    }

    /** The nearest matrix with this symmetry, which must be within that distance. */
    Matrix require(String name, Matrix matrix, double distance) {
        if (holdsExactly(matrix)) {
            return matrix;
        }
        Matrix part = partOf(matrix);
        Matrix rest = matrix.minus(part);
        if (rest.norm() <= distance) {
            return part;
        }
        int[] at = Entries.largest(rest);
        String wanted = this == HERMITIAN && !matrix.isComplex() ? SYMMETRIC.adjective : adjective;
        throw new BadInputException(name + " must be " + wanted + ", but " + entry(matrix, at[0], at[1])
                + (at[0] == at[1] ? "" : " and " + entry(matrix, at[1], at[0])));
    }

    private static String entry(Matrix matrix, int row, int column) {
        return "its entry (" + (row + 1) + "," + (column + 1) + ") is " + matrix.entry(row, column);
    }
}
