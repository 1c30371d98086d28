package org.mateq.linalg.kernel;

import java.util.Arrays;

/**
 * Loops over whole arrays. Long arrays are passed in short runs, because the compiler then optimizes a loop after a
 * few thousand entries instead of interpreting most of a matrix.
 */
public final class Vectors {
    private static final int RUN = 512;
    private static final int PARALLEL_LENGTH = 200_000;

    private Vectors() {}

    public static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** {@code alpha x + beta y}. */
    public static double[] combine(double alpha, double[] x, double beta, double[] y) {
        double[] sum = new double[x.length];
        Parallel.forRanges(x.length, PARALLEL_LENGTH, (first, last) -> {
            for (int from = first; from < last; from += RUN) {
                combine(alpha, x, beta, y, sum, from, Math.min(last, from + RUN));
            }
        });
        return sum;
    }

    private static void combine(double alpha, double[] x, double beta, double[] y, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] = alpha * x[i] + beta * y[i];
        }
    }

    public static double[] scale(double alpha, double[] x) {
        return combine(alpha, x, 0, x);
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int from = 0; from < x.length; from += RUN) {
            sum += dot(x, from, y, from, Math.min(RUN, x.length - from));
        }
        return sum;
    }

    /** Four partial sums, since one would wait on each addition. */
    public static double dot(double[] x, int fromX, double[] y, int fromY, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += x[fromX + i] * y[fromY + i];
            second += x[fromX + i + 1] * y[fromY + i + 1];
            third += x[fromX + i + 2] * y[fromY + i + 2];
            fourth += x[fromX + i + 3] * y[fromY + i + 3];
        }
        for (; i < length; i++) {
            first += x[fromX + i] * y[fromY + i];
        }
        return (first + second) + (third + fourth);
    }

    /** The Euclidean norm, safe from overflow and underflow; not finite if an entry is not. */
    public static double norm(double[] x) {
        double squares = dot(x, x);
        if (squares > 1e-280 && squares < 1e300) {
            return Math.sqrt(squares);
        }
        double largest = largest(x);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double factor = largest > 1 ? 0x1p-600 : 0x1p600;
        double[] scaled = scale(factor, x);
        return Math.sqrt(dot(scaled, scaled)) / factor;
    }

    /** The largest absolute value, or NaN if there is one. */
    public static double largest(double[] x) {
        double largest = 0;
        for (double value : x) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
