package org.mateq.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Vectors;

/**
 * The recurrence for a stencil, whose entries fill a few diagonals. The JIT compiler uses vector instructions only where
 * all arrays of a loop share one index, so the rows are cut into strips that fit the first cache, and the shifted
 * pieces of W are copied into line.
 */
final class DiagonalKernel implements NewtonKernel {
    private static final int STRIP = 512;
    private static final int MOST_DIAGONALS = 28;

    private final int order;
    /** An even number of offsets, padded with an empty diagonal. */
    private final int[] offsets;
    /** By strip, diagonal and row. */
    private final double[][][] entries;
    /** The zeros before and after W, into which the diagonals may reach. */
    private final int margin;

    private DiagonalKernel(SparseMatrix transpose, List<Integer> found) {
        order = transpose.rows();
        int[] sorted = found.stream().mapToInt(Integer::intValue).toArray();
        offsets = Arrays.copyOf(sorted, sorted.length + sorted.length % 2);
        margin = Arrays.stream(offsets).map(Math::abs).max().orElse(0);
        double[][][] strips = new double[Math.ceilDiv(order, STRIP)][offsets.length][STRIP];
        transpose.forEach((column, row, value, _) -> {
            if (value != 0) {
                strips[row / STRIP][Arrays.binarySearch(sorted, column - row)][row % STRIP] = value;
            }
        });
        entries = strips;
    }

    /** Nothing unless the diagonals are few and at least half full. */
    static Optional<NewtonKernel> of(SparseMatrix transpose) {
        TreeSet<Integer> found = new TreeSet<>();
        transpose.forEach((column, row, value, _) -> {
            if (value != 0 && found.size() <= MOST_DIAGONALS) {
                found.add(column - row);
            }
        });
        boolean full = 2.0 * transpose.entries() >= (double) found.size() * Math.max(STRIP, transpose.rows());
        return found.size() <= MOST_DIAGONALS && full
                ? Optional.of(new DiagonalKernel(transpose, List.copyOf(found)))
                : Optional.empty();
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public Recurrence start(Matrix panel, double coefficient) {
        return new Column(panel.toColumnMajor(), coefficient);
    }

    private final class Column implements Recurrence {
        private double[] term = new double[entries.length * STRIP + 2 * margin];
        private double[] next = new double[term.length];
        private final double[][] sum = new double[entries.length][STRIP];
        private final double[] strip = new double[STRIP];
        private final double[] first = new double[STRIP];
        private final double[] second = new double[STRIP];

        Column(double[] column, double coefficient) {
            System.arraycopy(column, 0, term, margin, order);
            for (int s = 0; s < sum.length; s++) {
                System.arraycopy(term, margin + s * STRIP, strip, 0, STRIP);
                addMultiple(sum[s], coefficient, strip);
            }
        }

        @Override
        public void advance(double node, double coefficient) {
            for (int s = 0; s < sum.length; s++) {
                int at = margin + s * STRIP;
                System.arraycopy(term, at, strip, 0, STRIP);
                double keep = -node;
                for (int d = 0; d < offsets.length; d += 2) {
                    System.arraycopy(term, at + offsets[d], first, 0, STRIP);
                    System.arraycopy(term, at + offsets[d + 1], second, 0, STRIP);
                    addProducts(strip, keep, entries[s][d], first, entries[s][d + 1], second);
                    keep = 1;
                }
                if (offsets.length == 0) {
                    addMultiple(strip, keep - 1, strip);
                }
                addMultiple(sum[s], coefficient, strip);
                System.arraycopy(strip, 0, next, at, STRIP);
            }
            double[] spare = term;
            term = next;
            next = spare;
        }

        @Override
        public double termNorm() {
            return Vectors.norm(term);
        }

        @Override
        public Matrix sum() {
            double[] column = new double[order];
            for (int s = 0; s < sum.length; s++) {
                System.arraycopy(sum[s], 0, column, s * STRIP, Math.min(STRIP, order - s * STRIP));
            }
            return Storage.adopt(Block.of(column, order, 1, false));
        }
    }

    private static void addProducts(double[] y, double keep, double[] a, double[] u, double[] b, double[] v) {
        for (int i = 0; i < STRIP; i++) {
            y[i] = keep * y[i] + a[i] * u[i] + b[i] * v[i];
        }
    }

    private static void addMultiple(double[] y, double factor, double[] x) {
        for (int i = 0; i < STRIP; i++) {
            y[i] += factor * x[i];
        }
    }
}
