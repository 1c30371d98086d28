package org.mateq.linalg.kernel;

import java.util.Arrays;

/** Sums of sparse matrices, and their products with dense blocks. */
public final class SparseProducts {
    private static final int PARALLEL_ENTRIES = 100_000;

    private SparseProducts() {}

    /** {@code A + factor B}, on the union of the two patterns. */
    public static Compressed add(Compressed a, double factor, Compressed b) {
        boolean complex = a.complex() || b.complex();
        int width = complex ? 2 : 1;
        int[] starts = new int[a.columns() + 1];
        int[] indices = new int[a.size() + b.size()];
        double[] values = new double[indices.length * width];
        int size = 0;
        for (int j = 0; j < a.columns(); j++) {
            int p = a.starts()[j];
            int q = b.starts()[j];
            while (p < a.starts()[j + 1] || q < b.starts()[j + 1]) {
                int rowOfA = p < a.starts()[j + 1] ? a.indices()[p] : Integer.MAX_VALUE;
                int rowOfB = q < b.starts()[j + 1] ? b.indices()[q] : Integer.MAX_VALUE;
                if (rowOfA <= rowOfB) {
                    accumulate(1, a, p++, values, size * width);
                }
                if (rowOfB <= rowOfA) {
                    accumulate(factor, b, q++, values, size * width);
                }
                indices[size++] = Math.min(rowOfA, rowOfB);
            }
            starts[j + 1] = size;
        }
        return new Compressed(
                a.rows(),
                a.columns(),
                starts,
                Arrays.copyOf(indices, size),
                Arrays.copyOf(values, size * width),
                complex);
    }

    private static void accumulate(double factor, Compressed source, int entry, double[] values, int at) {
        values[at] += factor * source.real(entry);
        if (source.complex()) {
            values[at + 1] += factor * source.imaginary(entry);
        }
    }

    /** {@code A X}. */
    public static Block multiply(Compressed a, Block x) {
        Block in = x.complexIf(a.complex());
        Block out = Block.zeros(a.rows(), x.columns(), in.complex());
        Parallel.forRanges(x.columns(), 1 + PARALLEL_ENTRIES / (1 + a.size()), (from, to) -> {
            for (int j = from; j < to; j++) {
                if (in.complex()) {
                    multiplyComplex(a, in.data(), in.index(0, j), out.data(), out.index(0, j));
                } else {
                    multiplyReal(a, in.data(), in.index(0, j), out.data(), out.index(0, j));
                }
            }
        });
        return out;
    }

    /** {@code A'X}. It gathers where {@link #multiply} scatters, which is faster and shares out by rows. */
    public static Block multiplyAdjoint(Compressed a, Block x) {
        Block in = x.complexIf(a.complex());
        Block out = Block.zeros(a.columns(), x.columns(), in.complex());
        long grain = 1 + (long) PARALLEL_ENTRIES * a.columns() / (1 + (long) a.size() * x.columns());
        int grouped = in.complex() ? 0 : x.columns() & ~3;
        Block restIn = in.columns(grouped, x.columns());
        Block restOut = out.columns(grouped, x.columns());
        Parallel.forRanges(a.columns(), (int) Math.min(grain, Integer.MAX_VALUE), (from, to) -> {
            for (int j = 0; j < grouped; j += 4) {
                gatherFour(a, from, to, in.columns(j, j + 4), out.columns(j, j + 4));
            }
            for (int i = from; i < to && grouped < x.columns(); i++) {
                if (in.complex()) {
                    gatherComplex(a, i, in, out);
                } else {
                    gatherReal(a, i, restIn, restOut);
                }
            }
        });
        return out;
    }

    /** A range of rows of four real columns. Whole rows of a wide block would touch a page for every entry. */
    private static void gatherFour(Compressed a, int from, int to, Block in, Block out) {
        int[] starts = a.starts();
        int[] indices = a.indices();
        double[] values = a.values();
        double[] x = in.data();
        double[] y = out.data();
        for (int i = from; i < to; i++) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int read = in.offset() + indices[k];
                first += values[k] * x[read];
                second += values[k] * x[read + in.stride()];
                third += values[k] * x[read + 2 * in.stride()];
                fourth += values[k] * x[read + 3 * in.stride()];
            }
            int write = out.offset() + i;
            y[write] = first;
            y[write + out.stride()] = second;
            y[write + 2 * out.stride()] = third;
            y[write + 3 * out.stride()] = fourth;
        }
    }

    /** Row i of the product, two columns at a time so that each entry of A is fetched half as often. */
    private static void gatherReal(Compressed a, int i, Block in, Block out) {
        int[] indices = a.indices();
        double[] values = a.values();
        double[] x = in.data();
        int end = a.starts()[i + 1];
        for (int j = 0; j < in.columns(); j += 2) {
            int next = Math.min(j + 1, in.columns() - 1);
            int first = in.index(0, j);
            int second = in.index(0, next);
            double firstSum = 0;
            double secondSum = 0;
            for (int k = a.starts()[i]; k < end; k++) {
                firstSum += values[k] * x[first + indices[k]];
                secondSum += values[k] * x[second + indices[k]];
            }
            out.data()[out.index(i, j)] = firstSum;
            out.data()[out.index(i, next)] = secondSum;
        }
    }

    private static void gatherComplex(Compressed a, int i, Block in, Block out) {
        double[] x = in.data();
        for (int j = 0; j < in.columns(); j++) {
            double real = 0;
            double imaginary = 0;
            for (int k = a.starts()[i]; k < a.starts()[i + 1]; k++) {
                int at = in.index(a.indices()[k], j);
                real += a.real(k) * x[at] + a.imaginary(k) * x[at + 1];
                imaginary += a.real(k) * x[at + 1] - a.imaginary(k) * x[at];
            }
            out.data()[out.index(i, j)] = real;
            out.data()[out.index(i, j) + 1] = imaginary;
        }
    }

    private static void multiplyReal(Compressed a, double[] x, int fromX, double[] y, int fromY) {
        int[] starts = a.starts();
        int[] indices = a.indices();
        double[] values = a.values();
        for (int j = 0; j < a.columns(); j++) {
            double factor = x[fromX + j];
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                y[fromY + indices[k]] += values[k] * factor;
            }
        }
    }

    private static void multiplyComplex(Compressed a, double[] x, int fromX, double[] y, int fromY) {
        int[] starts = a.starts();
        int[] indices = a.indices();
        for (int j = 0; j < a.columns(); j++) {
            double real = x[fromX + 2 * j];
            double imaginary = x[fromX + 2 * j + 1];
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int at = fromY + 2 * indices[k];
                y[at] += a.real(k) * real - a.imaginary(k) * imaginary;
                y[at + 1] += a.real(k) * imaginary + a.imaginary(k) * real;
            }
        }
    }
}
