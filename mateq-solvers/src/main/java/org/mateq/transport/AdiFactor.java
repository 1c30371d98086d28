package org.mateq.transport;

import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * The newest two columns T of one factor in the ADI iteration with {@code P = diag(z) - u v'}, where z descends and u
 * and v are positive. Earlier columns are not kept, so the memory is O(n).
 */
final class AdiFactor {
    /** Summing in runs keeps rounding errors from piling up, and gives the same sums on any number of threads. */
    private static final int RUN = 1024;

    private static final int PARALLEL_RUNS = 16;

    private final double[] z;
    private final double[] u;
    private final double[] v;
    private final double[] first;
    private final double[] second;

    /** A number for each column. */
    record Pair(double first, double second) {}

    /** Takes over the two columns. */
    AdiFactor(double[] z, double[] u, double[] v, double[] first, double[] second) {
        this.z = z;
        this.u = u;
        this.v = v;
        this.first = first;
        this.second = second;
    }

    /** The root below the last z of {@code sum u_i v_i / (z_i - t) = 1}, by Newton's method within a bracket. */
    double smallestEigenvalue() {
        double high = z[z.length - 1];
        double low = high - 2 * Vectors.dot(u, v);
        double t = Math.max(0, (low + high) / 2);
        for (int step = 0; step < 100; step++) {
            double sum = 0;
            double slope = 0;
            for (int i = 0; i < z.length; i++) {
                double reciprocal = 1 / (z[i] - t);
                sum += u[i] * v[i] * reciprocal;
                slope += u[i] * v[i] * reciprocal * reciprocal;
            }
            // The reciprocal of the sum is nearly linear in t.
            double next = t + sum * (1 - sum) / slope;
            if (Math.abs(next - t) <= 1e-9) {
                return next;
            }
            low = sum < 1 ? t : low;
            high = sum < 1 ? high : t;
            t = next > low && next < high ? next : (low + high) / 2;
        }
        return t;
    }

    /** {@code T = gain (P + shift I)^-1 T - loss T}, by the Sherman-Morrison formula. */
    void advance(double shift, double gain, double loss) {
        double[] sums = sum(3, (from, to, partial) -> {
            double withU = 0;
            double withFirst = 0;
            double withSecond = 0;
            for (int i = from; i < to; i++) {
                double weight = v[i] / (z[i] + shift);
                withU += weight * u[i];
                withFirst += weight * first[i];
                withSecond += weight * second[i];
            }
            partial[0] = withU;
            partial[1] = withFirst;
            partial[2] = withSecond;
        });
        double firstShare = sums[1] / (1 - sums[0]);
        double secondShare = sums[2] / (1 - sums[0]);
        Parallel.forRanges(z.length, RUN * PARALLEL_RUNS, (from, to) -> {
            for (int i = from; i < to; i++) {
                double factor = gain / (z[i] + shift);
                first[i] = factor * (first[i] + firstShare * u[i]) - loss * first[i];
                second[i] = factor * (second[i] + secondShare * u[i]) - loss * second[i];
            }
        });
    }

    /** {@code T'w}. */
    Pair project(double[] w) {
        double[] sums = sum(2, (from, to, partial) -> {
            partial[0] = Vectors.dot(first, from, w, from, to - from);
            partial[1] = Vectors.dot(second, from, w, from, to - from);
        });
        return new Pair(sums[0], sums[1]);
    }

    /** {@code target += T weights}. */
    void addTo(double[] target, Pair weights) {
        Parallel.forRanges(z.length, RUN * PARALLEL_RUNS, (from, to) -> {
            for (int i = from; i < to; i++) {
                target[i] += weights.first * first[i] + weights.second * second[i];
            }
        });
    }

    private interface Summands {
        void sum(int from, int to, double[] partial);
    }

    private double[] sum(int count, Summands summands) {
        double[][] partials = new double[Math.ceilDiv(z.length, RUN)][count];
        Parallel.forRanges(partials.length, PARALLEL_RUNS, (from, to) -> {
            for (int run = from; run < to; run++) {
                summands.sum(run * RUN, Math.min(z.length, (run + 1) * RUN), partials[run]);
            }
        });
        double[] sums = new double[count];
        for (double[] partial : partials) {
            for (int k = 0; k < count; k++) {
                sums[k] += partial[k];
            }
        }
        return sums;
    }
}
