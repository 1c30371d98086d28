package org.mateq.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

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

    /** The Euclidean length of each row. */
    public static double[] rowNorms(StoredMatrix matrix) {
        double[] norms = new double[matrix.rows()];
        double size = matrix.norm();
        matrix.forEach((i, _, real, imaginary) ->
                norms[i] += size == 0 ? 0 : Math.pow(real / size, 2) + Math.pow(imaginary / size, 2));
        Arrays.setAll(norms, i -> size * Math.sqrt(norms[i]));
        return norms;
    }

    /** The moduli of the diagonal. */
    public static double[] diagonal(StoredMatrix matrix) {
        double[] moduli = new double[matrix.rows()];
        if (matrix instanceof Matrix dense) {
            Arrays.setAll(moduli, i -> dense.entry(i, i).abs());
        } else {
            matrix.forEach((i, j, real, imaginary) -> moduli[i] += i == j ? new Complex(real, imaginary).abs() : 0);
        }
        return moduli;
    }

    public static boolean isIdentity(StoredMatrix matrix) {
        return switch (matrix) {
            case Matrix dense -> dense.isIdentity();
            case SparseMatrix sparse -> sparse.isIdentity();
        };
    }

    public static boolean hasZeroColumn(StoredMatrix matrix) {
        if (isIdentity(matrix)) {
            return false;
        }
        BitSet used = new BitSet();
        matrix.forEach((_, j, real, imaginary) -> used.set(j, used.get(j) || real != 0 || imaginary != 0));
        return used.cardinality() < matrix.columns();
    }

    /** The size of a typical singular value. */
    public static double typicalGain(Matrix matrix) {
        return matrix.norm() / Math.sqrt(Math.max(1, Math.min(matrix.rows(), matrix.columns())));
    }
}
