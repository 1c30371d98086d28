package org.mateq.io;

import org.mateq.linalg.SparseMatrix;

/** A sparse matrix as the three arrays that MAT and NumPy files hold. */
final class CompressedColumns {
    final int[] starts;
    final int[] rowOf;
    final double[] reals;
    final double[] imaginaries;
    private int count;

    /** The arrays of a matrix, with room for at least so many entries. */
    CompressedColumns(SparseMatrix matrix, int leastRoom) {
        starts = new int[matrix.columns() + 1];
        rowOf = new int[Math.max(leastRoom, matrix.entries())];
        reals = new double[rowOf.length];
        imaginaries = new double[rowOf.length];
        matrix.forEach((i, j, real, imaginary) -> {
            rowOf[count] = i;
            reals[count] = real;
            imaginaries[count++] = imaginary;
            starts[j + 1]++;
        });
        for (int j = 0; j < matrix.columns(); j++) {
            starts[j + 1] += starts[j];
        }
    }

    /** The matrix of arrays from a file, whose indices are not trusted. */
    static SparseMatrix toMatrix(int rows, int columns, double[] starts, double[] rowOf, Values values)
            throws FileFormatException {
        if (starts.length != columns + 1 || starts[0] != 0) {
            throw Damage.indices();
        }
        int available = Math.min(rowOf.length, values.size());
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
        for (int j = 0; j < columns; j++) {
            if (!(starts[j] <= starts[j + 1] && starts[j + 1] <= available)) {
                throw Damage.indices();
            }
            for (int k = (int) starts[j]; k < starts[j + 1]; k++) {
                values.addTo(matrix, Damage.index(rowOf[k], rows), j, k);
            }
        }
        return matrix.build();
    }
}
