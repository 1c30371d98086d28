package org.mateq.parametric;

import java.util.stream.IntStream;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Vectors;

/** What the error in each row of X is relative to. */
final class RowSizes {
    private static final double LEAST_SHARE = 1e-3;

    private RowSizes() {}

    /**
     * The length of the row, or of the terms that its equation makes it from. A row counts as small only if it is so
     * both in the scaled problem and in the user's, since a penalty makes one unknown huge in the first.
     *
     * @param moduli those of the entries of a typical matrix
     * @param units the user's unknowns over the scaled ones
     */
    static double[] of(SparseMatrix moduli, Factors x, Factors b, double[] units) {
        double[] lengths = x.rowNorms();
        double[] terms = b.rowNorms();
        double[] leading = new double[lengths.length];
        moduli.forEach((i, j, entry, _) -> {
            terms[i] += Math.abs(entry) * lengths[j];
            leading[i] = Math.max(leading[i], Math.abs(entry));
        });
        double largest = Vectors.largest(lengths);
        double usersLargest = IntStream.range(0, lengths.length)
                .mapToDouble(i -> lengths[i] * units[i])
                .max()
                .orElse(0);
        double[] sizes = new double[lengths.length];
        for (int i = 0; i < sizes.length; i++) {
            double least = LEAST_SHARE * Math.min(largest, usersLargest / units[i]);
            sizes[i] = Math.max(Math.max(lengths[i], least), leading[i] > 0 ? terms[i] / leading[i] / 4 : 0);
        }
        return sizes;
    }

    /** The largest row of a change over its size, from the product of the change with random probes. */
    static double measure(Matrix probed, double[] sizes) {
        return Rounding.worstRatio(Tall.rowNorms(probed), sizes, 0) / Math.sqrt(probed.columns());
    }
}
