package org.mateq.linalg.sparse;

import java.util.Arrays;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Matching;
import org.mateq.linalg.kernel.Scaling;

/**
 * Ruiz's scaling by powers of two, after which the largest entry of each row and column is near 1. It keeps a symmetric
 * matrix symmetric, and lets pivots be judged by their size.
 */
@SuppressWarnings("ArrayRecordComponent")
record Equilibration(double[] rows, double[] columns) {
    private static final int MOST_SWEEPS = 12;
    private static final int LARGEST_EXPONENT = 500;

    /** The scaling that multiplies every entry by one number. */
    static Equilibration uniform(int order, double factor) {
        Equilibration scaling = new Equilibration(new double[order], new double[order]);
        Arrays.fill(scaling.rows, factor);
        Arrays.fill(scaling.columns, 1);
        return scaling;
    }

    static Equilibration of(Compressed a, boolean symmetric) {
        return uniform(a.columns(), 1).improvedFor(a, symmetric);
    }

    /** The scaling of a matching, which finds the entries that matter whatever their units. */
    static Equilibration ofMatching(Compressed a) {
        Scaling matched = Matching.scalingOf(a);
        return new Equilibration(powersOfTwo(matched.rows()), powersOfTwo(matched.columns()));
    }

    private static double[] powersOfTwo(int[] exponents) {
        return Arrays.stream(exponents)
                .mapToDouble(exponent -> Math.scalb(1.0, Math.clamp(exponent, -LARGEST_EXPONENT, LARGEST_EXPONENT)))
                .toArray();
    }

    /** The geometric mean of the two sides on both. */
    private Equilibration symmetric() {
        double[] mean = new double[rows.length];
        Arrays.setAll(mean, i -> Math.scalb(1.0, (Math.getExponent(rows[i]) + Math.getExponent(columns[i])) >> 1));
        return new Equilibration(mean, mean.clone());
    }

    /** Many scalings meet Ruiz's condition, some of them nearly singular; the sweeps end at one near their start. */
    Equilibration improvedFor(Compressed a, boolean symmetric) {
        int n = a.columns();
        Equilibration scaling = symmetric ? symmetric() : new Equilibration(rows.clone(), columns.clone());
        boolean changed = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
            double[] largestInRow = new double[n];
            double[] largestInColumn = new double[n];
            for (int j = 0; j < n; j++) {
                largestInColumn[j] = scaling.measure(a, j, largestInRow);
            }
            changed = rescale(scaling.rows, symmetric ? largestInColumn : largestInRow);
            changed |= rescale(scaling.columns, largestInColumn);
        }
        return scaling;
    }

    private double measure(Compressed a, int j, double[] largestInRow) {
        double largest = 0;
        for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
            int i = a.indices()[k];
            double size = (Math.abs(a.real(k)) + Math.abs(a.imaginary(k))) * rows[i] * columns[j];
            largest = size > largest ? size : largest;
            largestInRow[i] = size > largestInRow[i] ? size : largestInRow[i];
        }
        return largest;
    }

    private static boolean rescale(double[] factors, double[] largest) {
        boolean changed = false;
        for (int i = 0; i < factors.length; i++) {
            int exponent = largest[i] > 0 ? -Math.getExponent(largest[i]) / 2 : 0;
            factors[i] *= Double.longBitsToDouble((1023L + exponent) << 52);
            changed |= Math.abs(exponent) > 1;
        }
        return changed;
    }

    Compressed applyTo(Compressed a) {
        return a.scaled(rows, columns);
    }
}
