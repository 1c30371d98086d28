package org.mateq.parametric;

import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;

/** Tools for real matrices with many more rows than columns. */
final class Tall {
    private static final int SLICE_ROWS = 1024;

    private Tall() {}

    /** The R of {@code A = Q R}. Slices of rows are factored side by side, each within the cache. */
    static Matrix triangle(Matrix a) {
        int height = Math.max(SLICE_ROWS, 4 * a.columns());
        if (a.rows() < 2 * height) {
            return Qr.of(a).r();
        }
        Matrix[] slices = new Matrix[Math.ceilDiv(a.rows(), height)];
        Parallel.forEach(slices.length, i -> {
            Matrix slice = a.rowRange(i * height, Math.min(a.rows(), (i + 1) * height));
            slices[i] = Qr.of(slice).r().adjoint();
        });
        return triangle(Matrix.sideBySide(List.of(slices)).adjoint());
    }

    /** The Euclidean length of each row. */
    static double[] rowNorms(Matrix a) {
        double largest = a.maxNorm();
        double[] squares = new double[a.rows()];
        if (largest == 0) {
            return squares;
        }
        Block entries = Storage.view(a);
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < squares.length; i++) {
                double entry = entries.real(i, j) / largest;
                squares[i] += entry * entry;
            }
        }
        return Arrays.stream(squares).map(sum -> largest * Math.sqrt(sum)).toArray();
    }
}
