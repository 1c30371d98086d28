package org.mateq.io;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** The real or complex entries of an array, in the order of its file. */
final class Values {
    private final double[] reals;
    private final double @Nullable [] imaginaries;

    Values(double[] reals, double @Nullable [] imaginaries) {
        this.reals = reals;
        this.imaginaries = imaginaries;
    }

    static Values zeros(int count, boolean complex) {
        return new Values(new double[count], complex ? new double[count] : null);
    }

    /** Real and imaginary parts that alternate. */
    static Values ofPairs(double[] pairs) {
        double[] reals = new double[pairs.length / 2];
        double[] imaginaries = new double[reals.length];
        for (int k = 0; k < reals.length; k++) {
            reals[k] = pairs[2 * k];
            imaginaries[k] = pairs[2 * k + 1];
        }
        return new Values(reals, imaginaries);
    }

    /** Sets the entries from a place on to all that the buffer holds, and returns the place after them. */
    int decode(int from, ByteBuffer bytes, NumberType type) {
        int next = from;
        for (; next < reals.length && bytes.hasRemaining(); next++) {
            reals[next] = type.next(bytes);
            if (imaginaries != null) {
                imaginaries[next] = type.next(bytes);
            }
        }
        return next;
    }

    int size() {
        return imaginaries == null ? reals.length : Math.min(reals.length, imaginaries.length);
    }

    double[] reals() {
        return reals;
    }

    void addTo(SparseMatrix.Builder matrix, int row, int column, int place) {
        matrix.add(row, column, reals[place], imaginaries == null ? 0 : imaginaries[place]);
    }

    Matrix byColumns(int rows, int columns) {
        Matrix real = Matrix.ofColumnMajor(rows, columns, reals);
        return imaginaries == null ? real : Matrix.complex(real, Matrix.ofColumnMajor(rows, columns, imaginaries));
    }

    Matrix byRows(int rows, int columns) {
        // An adjoint is a view, which every later use of the matrix would have to transpose again.
        return Matrix.sideBySide(List.of(byColumns(columns, rows).transposed()));
    }
}
