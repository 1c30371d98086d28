package org.mateq.internal;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Vectors;

/**
 * The size that each entry of an answer is judged against: {@code rows[i] columns[j]}. One norm over rows of different
 * sizes would see only the largest, and would depend on the user's units.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Grading(double[] rows, double[] columns) {

    /** The roots of the diagonal if X is semidefinite. No entry counts as less than the floor times the largest. */
    public static Grading ofHermitian(Matrix x, double floor) {
        double[] largest = largestInColumns(x, Vectors.ones(x.rows()));
        double root = Math.sqrt(Vectors.largest(largest));
        double[] sizes = new double[x.rows()];
        Arrays.setAll(sizes, i -> Math.max(Math.sqrt(x.entry(i, i).abs()), root > 0 ? largest[i] / root : 0));
        return new Grading(sizes, sizes).above(floor);
    }

    /** Each row by its largest entry, and then each column likewise. */
    public static Grading of(Matrix x, double floor) {
        double[] rows = above(largestInColumns(x.adjoint(), Vectors.ones(x.columns())), floor);
        return new Grading(rows, above(largestInColumns(x, reciprocals(rows)), floor));
    }

    /** Whether changing each entry of a Hermitian matrix by about this share of its size can make it semidefinite. */
    public static boolean isSemidefinite(Matrix x, double slack) {
        if (x.norm() == 0) {
            return true;
        }
        double[] factors = reciprocals(ofHermitian(x, 1e-8).rows);
        return Cholesky.isPositiveDefinite(
                x.scaled(factors, factors).plus(x.rows() * slack, Matrix.identity(x.rows())));
    }

    /** The grading in which no row or column counts as less than the root of this share of the largest. */
    public Grading above(double floor) {
        return new Grading(above(rows, floor), above(columns, floor));
    }

    private static double[] above(double[] sizes, double floor) {
        double least = Math.sqrt(floor) * Vectors.largest(sizes);
        double[] raised = new double[sizes.length];
        Arrays.setAll(raised, i -> Math.max(sizes[i], least));
        return raised;
    }

    /** The largest entry of a change, relative to its size here; infinite after an overflow. */
    public double measure(Matrix change) {
        double norm = change.norm();
        if (norm == 0 || !Double.isFinite(norm) || !(least() > 0)) {
            return norm == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double[] largest = largestInColumns(change, reciprocals(rows));
        Arrays.setAll(largest, j -> largest[j] / columns[j]);
        return Vectors.largest(largest);
    }

    /** The least size of an entry, which turns a bound on a norm into one on the measure. */
    public double least() {
        return least(rows) * least(columns);
    }

    private static double least(double[] sizes) {
        double least = Double.POSITIVE_INFINITY;
        for (double size : sizes) {
            least = Math.min(least, size);
        }
        return least;
    }

    private static double[] reciprocals(double[] sizes) {
        double[] reciprocals = new double[sizes.length];
        Arrays.setAll(reciprocals, i -> sizes[i] > 0 ? 1 / sizes[i] : 0);
        return reciprocals;
    }

    private static double[] largestInColumns(Matrix x, double[] rowFactors) {
        double[] entries = Storage.view(x.isComplex() ? x.abs() : x).data();
        double[] largest = new double[x.columns()];
        Arrays.setAll(largest, j -> largestFrom(entries, j * rowFactors.length, rowFactors));
        return largest;
    }

    private static double largestFrom(double[] entries, int start, double[] factors) {
        double largest = 0;
        for (int i = 0; i < factors.length; i++) {
            double size = Math.abs(entries[start + i]) * factors[i];
            largest = size > largest ? size : largest;
        }
        return largest;
    }
}
