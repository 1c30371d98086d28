package org.mateq.internal.pattern;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Parallel;

/** Products of real sparse matrices. An entry that cancels stays stored, so a result also serves as a pattern. */
public final class Patterns {
    private static final int GRAIN = 256;
    /** The doubles that a solver keeps alive for each entry of its widest pattern. */
    private static final double COPIES = 16;

    private Patterns() {}

    public static SparseMatrix product(SparseMatrix left, SparseMatrix right) {
        Compressed a = Storage.view(left);
        Compressed b = Storage.view(right);
        return Storage.adopt(multiply(a, b, structure(a, b)));
    }

    /** The entries of the product that lie in the pattern. */
    public static SparseMatrix product(SparseMatrix left, SparseMatrix right, SparseMatrix pattern) {
        return Storage.adopt(multiply(Storage.view(left), Storage.view(right), Storage.view(pattern)));
    }

    public static SparseMatrix restricted(SparseMatrix matrix, SparseMatrix pattern) {
        return product(matrix, SparseMatrix.identity(matrix.columns()), pattern);
    }

    static SparseMatrix plusTranspose(SparseMatrix matrix) {
        return matrix.plus(1, matrix.adjoint());
    }

    /** The pattern of {@code I + M + ... + M^degree}. */
    static SparseMatrix powers(SparseMatrix matrix, int degree) {
        SparseMatrix step = matrix.plus(1, SparseMatrix.identity(matrix.rows()));
        SparseMatrix power = step;
        for (int k = 1; k < degree; k++) {
            power = product(power, step);
        }
        return power;
    }

    /** The pattern of {@code A B}, with no values. */
    static Compressed structure(Compressed a, Compressed b) {
        int[] starts = new int[b.columns() + 1];
        Parallel.forRanges(b.columns(), GRAIN, (from, to) -> {
            int[] seen = new int[a.rows()];
            int[] found = new int[a.rows()];
            for (int j = from; j < to; j++) {
                starts[j + 1] = reach(a, b, j, seen, found, 0);
            }
        });
        long total = Arrays.stream(starts).asLongStream().sum();
        if (total > Integer.MAX_VALUE - 8) {
            throw new BadInputException("a pattern of " + total + " entries is too large; is a row of B' or C dense?");
        }
        Require.memory(COPIES * total, "a pattern of " + total + " entries");
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] indices = new int[(int) total];
        Parallel.forRanges(b.columns(), GRAIN, (from, to) -> {
            int[] seen = new int[a.rows()];
            for (int j = from; j < to; j++) {
                Arrays.sort(indices, starts[j], reach(a, b, j, seen, indices, starts[j]));
            }
        });
        return new Compressed(a.rows(), b.columns(), starts, indices, new double[0], false);
    }

    /** Lists the rows of column j of the product from the given place on, and returns where they end. */
    private static int reach(Compressed a, Compressed b, int j, int[] seen, int[] found, int place) {
        int end = place;
        for (int k = b.starts()[j]; k < b.starts()[j + 1]; k++) {
            int middle = b.indices()[k];
            for (int p = a.starts()[middle]; p < a.starts()[middle + 1]; p++) {
                int row = a.indices()[p];
                if (seen[row] != j + 1) {
                    seen[row] = j + 1;
                    found[end++] = row;
                }
            }
        }
        return end;
    }

    static Compressed multiply(Compressed a, Compressed b, Compressed pattern) {
        Compressed result = blank(pattern);
        multiplyInto(a, b, result);
        return result;
    }

    static Compressed blank(Compressed pattern) {
        return pattern.withValues(new double[pattern.size()], false);
    }

    /** Overwrites the entries of the result with those of {@code A B}. */
    static void multiplyInto(Compressed a, Compressed b, Compressed result) {
        int[] starts = a.starts();
        int[] rows = a.indices();
        double[] values = a.values();
        int[] wanted = result.indices();
        Parallel.forRanges(b.columns(), GRAIN, (from, to) -> {
            double[] column = new double[a.rows()];
            for (int j = from; j < to; j++) {
                // What lands outside the pattern is never read, so only the pattern needs clearing.
                for (int p = result.starts()[j]; p < result.starts()[j + 1]; p++) {
                    column[wanted[p]] = 0;
                }
                for (int k = b.starts()[j]; k < b.starts()[j + 1]; k++) {
                    int middle = b.indices()[k];
                    double factor = b.values()[k];
                    for (int p = starts[middle]; p < starts[middle + 1]; p++) {
                        column[rows[p]] += values[p] * factor;
                    }
                }
                for (int p = result.starts()[j]; p < result.starts()[j + 1]; p++) {
                    result.values()[p] = column[wanted[p]];
                }
            }
        });
    }

    /** Overwrites the entries of the result with those of {@code A'B}, at no cost for the entries outside it. */
    static void multiplyAdjointInto(Compressed a, Compressed b, Compressed result) {
        int[] starts = a.starts();
        int[] rows = a.indices();
        double[] values = a.values();
        Parallel.forRanges(b.columns(), GRAIN, (from, to) -> {
            double[] column = new double[b.rows()];
            for (int j = from; j < to; j++) {
                for (int k = b.starts()[j]; k < b.starts()[j + 1]; k++) {
                    column[b.indices()[k]] = b.values()[k];
                }
                for (int k = result.starts()[j]; k < result.starts()[j + 1]; k++) {
                    int i = result.indices()[k];
                    double sum = 0;
                    for (int p = starts[i]; p < starts[i + 1]; p++) {
                        sum += values[p] * column[rows[p]];
                    }
                    result.values()[k] = sum;
                }
                for (int k = b.starts()[j]; k < b.starts()[j + 1]; k++) {
                    column[b.indices()[k]] = 0;
                }
            }
        });
    }

    /** For each entry of a symmetric pattern, the place of its mirror image. */
    static int[] mirrors(Compressed pattern) {
        int[] next = pattern.starts().clone();
        int[] mirrors = new int[pattern.size()];
        for (int k = 0; k < mirrors.length; k++) {
            mirrors[k] = next[pattern.indices()[k]]++;
        }
        return mirrors;
    }
}
