package org.mateq.linalg.dense;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * A diagonal change of coordinates {@code x = D y} that evens out the rows and columns of a matrix. The factors are
 * powers of two, so applying and undoing it is exact.
 */
public final class Balancing {
    private static final int MOST_SWEEPS = 30;

    /** Scaling by less than this gains nothing. */
    private static final double WORTHWHILE = 16;

    private final double[] d;
    private final double[] inverse;

    private Balancing(int order, double factor) {
        d = new double[order];
        inverse = new double[order];
        Arrays.fill(d, factor);
        Arrays.fill(inverse, 1 / factor);
    }

    /** Balances the pencil {@code (D^-1 A D, D^-1 E D)}. */
    public static Balancing of(Matrix a, Matrix e) {
        Matrix none = Matrix.zeros(0, 0);
        return ofHamiltonian(a, e, none, none);
    }

    /** Balances {@code [A G; Q A']} with mass E, keeping its structure: G becomes {@code D^-1 G D^-1}, Q {@code D Q D}. */
    public static Balancing ofHamiltonian(Matrix a, Matrix e, Matrix g, Matrix q) {
        double sizeOfA = a.norm();
        double sizeOfG = g.norm();
        double sizeOfQ = q.norm();
        Matrix moduli = e.isIdentity() ? a : a.abs().plus(sizeOfA / e.norm(), e.abs());
        Balancing balancing = new Balancing(a.rows(), uniformFactor(sizeOfA, sizeOfG, sizeOfQ));
        double[] columnsOfA = realEntries(moduli);
        double[] rowsOfA = realEntries(moduli.adjoint());
        double[] columnsOfG = realEntries(g);
        double[] columnsOfQ = realEntries(q);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!balancing.sweep(columnsOfA, rowsOfA, columnsOfG, columnsOfQ)) {
                break;
            }
        }
        return balancing;
    }

    private static double[] realEntries(Matrix matrix) {
        return Storage.view(matrix.isComplex() ? matrix.abs() : matrix).data();
    }

    /** The common factor that gives G and Q one size, or the size of A if the other is zero. */
    private static double uniformFactor(double a, double g, double q) {
        double factor = 1;
        if (g > 0 && q > 0) {
            factor = Math.sqrt(Math.sqrt(g) / Math.sqrt(q));
        } else if (a > 0 && g + q > 0) {
            factor = g > 0 ? Math.sqrt(g) / Math.sqrt(a) : Math.sqrt(a) / Math.sqrt(q);
        }
        return factor > 0 && Double.isFinite(factor) ? nearestPowerOfTwo(factor) : 1;
    }

    /** One pass of Osborne's iteration. The diagonal counts on both sides, which keeps it from overdoing it. */
    private boolean sweep(double[] columnsOfA, double[] rowsOfA, double[] g, double[] q) {
        boolean changed = false;
        for (int i = 0; i < d.length; i++) {
            double column = d[i] * (weightedSum(columnsOfA, i, inverse) + weightedSum(q, i, d));
            double row = inverse[i] * (weightedSum(rowsOfA, i, d) + weightedSum(g, i, inverse));
            double ratio = row / column;
            if (ratio > 0 && Double.isFinite(ratio) && (ratio > 4 || ratio < 0.25)) {
                // G and Q change with the square of the factor on their diagonals, hence the cube root.
                d[i] = Math.clamp(d[i] * nearestPowerOfTwo(Math.cbrt(ratio)), 0x1p-500, 0x1p500);
                inverse[i] = 1 / d[i];
                changed = true;
            }
        }
        return changed;
    }

    private static double weightedSum(double[] matrix, int column, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length && matrix.length > 0; i++) {
            sum += Math.abs(matrix[column * weights.length + i]) * weights[i];
        }
        return sum;
    }

    public static double nearestPowerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
    }

    public boolean isWorthwhile() {
        return Vectors.largest(d) >= WORTHWHILE || Vectors.largest(inverse) >= WORTHWHILE;
    }

    /** {@code D^-1 A D}. */
    public Matrix similar(Matrix a) {
        return a.isIdentity() ? a : a.scaled(inverse, d);
    }

    /** {@code D Q D}. */
    public Matrix congruent(Matrix q) {
        return q.scaled(d, d);
    }

    /** {@code D B}. */
    public Matrix times(Matrix b) {
        return b.scaled(d, Vectors.ones(b.columns()));
    }

    /** {@code D^-1 B}. */
    public Matrix solve(Matrix b) {
        return b.scaled(inverse, Vectors.ones(b.columns()));
    }
}
