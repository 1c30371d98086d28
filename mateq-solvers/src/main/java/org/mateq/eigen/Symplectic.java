package org.mateq.eigen;

import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.internal.IsotropicLanczos;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;

/** Matrices that J splits into halves. */
final class Symplectic {
    private Symplectic() {}

    /** Half the order of a square matrix. */
    static int halfOrder(String name, StoredMatrix matrix) {
        if (Require.square(name, matrix) % 2 != 0) {
            throw new BadInputException(
                    name + " must have an even order, but is " + matrix.rows() + " x " + matrix.rows());
        }
        return matrix.rows() / 2;
    }

    /** The matrix in real storage if it has no imaginary part. */
    static Matrix narrowed(Matrix matrix) {
        if (!matrix.isComplex()) {
            return matrix;
        }
        double[] parts = Storage.view(matrix).data();
        return IntStream.range(0, parts.length / 2).allMatch(k -> parts[2 * k + 1] == 0) ? matrix.real() : matrix;
    }

    /** {@code J X}. */
    static Matrix j(Matrix x) {
        return IsotropicLanczos.j(x);
    }

    /** One of the four blocks, counted from 0. */
    static Matrix quarter(Matrix x, int row, int column) {
        int half = x.rows() / 2;
        return x.submatrix(row * half, (row + 1) * half, column * half, (column + 1) * half);
    }

    /** {@code J'S'J}, the inverse of a symplectic S. */
    static Matrix inverse(Matrix s) {
        return j(j(s).adjoint());
    }
}
