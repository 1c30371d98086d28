package org.mateq.internal;

import java.util.SplittableRandom;
import org.mateq.linalg.Matrix;

/** Small tools on the entries of a matrix. */
public final class Entries {
    private Entries() {}

    /** The row and column of the first entry of largest modulus. */
    public static int[] largest(Matrix matrix) {
        double[] moduli = matrix.abs().toColumnMajor();
        int best = 0;
        for (int k = 1; k < moduli.length; k++) {
            best = moduli[k] > moduli[best] ? k : best;
        }
        return new int[] {best % matrix.rows(), best / matrix.rows()};
    }

    /** Entries of mean 0 and variance 1 that favour no direction, and are the same on every run. */
    public static Matrix probe(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(rows);
        return Matrix.generate(rows, columns, (_, _) -> Math.sqrt(12) * (random.nextDouble() - 0.5));
    }

    /** The Euclidean length of each column. */
    public static double[] columnNorms(Matrix matrix) {
        double[] norms = new double[matrix.columns()];
        for (int j = 0; j < norms.length; j++) {
            norms[j] = matrix.columnRange(j, j + 1).norm();
        }
        return norms;
    }

    /** The size of a typical singular value. */
    public static double typicalGain(Matrix matrix) {
        return matrix.norm() / Math.sqrt(Math.max(1, Math.min(matrix.rows(), matrix.columns())));
    }
}
