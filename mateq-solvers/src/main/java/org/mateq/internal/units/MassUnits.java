package org.mateq.internal.units;

import java.util.Arrays;
import org.mateq.linalg.kernel.Vectors;

/** The scaling that makes a mass matrix like the identity, shared evenly between rows and columns. */
final class MassUnits {
    private static final double LARGEST_PAIR = 16;
    private static final int MOST_SWEEPS = 200;

    private MassUnits() {}

    static Units of(Moduli e) {
        double[] diagonal = e.diagonal();
        double[] roots = Units.each(e.order(), i -> Units.rounded(1 / Math.sqrt(diagonal[i])));
        Units byDiagonal = new Units(roots, roots);
        boolean leads = Arrays.stream(diagonal).allMatch(entry -> entry > 0)
                && e.in(byDiagonal).largestPair() <= LARGEST_PAIR;
        return leads ? byDiagonal : doublyStochastic(e);
    }

    /** Sinkhorn's iteration. Zero rows and columns stay as they are. */
    private static Units doublyStochastic(Moduli e) {
        int n = e.order();
        double[] rows = Vectors.ones(n);
        double[] columns = Vectors.ones(n);
        boolean moving = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && moving; sweep++) {
            double[] rowSums = e.times(columns);
            double[] columnSums = e.transposedTimes(rows);
            moving = false;
            for (int i = 0; i < n; i++) {
                moving |= normalize(rows, i, rows[i] * rowSums[i]);
                moving |= normalize(columns, i, columns[i] * columnSums[i]);
            }
        }
        return new Units(Units.each(n, i -> Units.rounded(rows[i])), Units.each(n, i -> Units.rounded(columns[i])));
    }

    private static boolean normalize(double[] factors, int i, double sum) {
        if (!(sum > 0 && Double.isFinite(sum))) {
            return false;
        }
        factors[i] /= Math.sqrt(sum);
        return Math.abs(sum - 1) > 0.1;
    }
}
