package org.mateq.linalg.kernel;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** {@code R A C} for diagonal R and C of powers of two. They are held as exponents, so that none can overflow. */
@SuppressWarnings("ArrayRecordComponent")
public record Scaling(int[] rows, int[] columns) {
    /** Stands for the exponent of zero, and stays far below all others when a scaling is added to it. */
    static final int NONE = Integer.MIN_VALUE / 2;

    /** {@code D^-1 A D}. */
    public static Scaling similarity(int[] exponents) {
        return new Scaling(negated(exponents), exponents);
    }

    static int exponent(double real, double imaginary) {
        double size = Math.max(Math.abs(real), Math.abs(imaginary));
        if (size >= Double.MIN_NORMAL) {
            return Math.getExponent(size);
        }
        return size == 0 ? NONE : Math.getExponent(size * 0x1p54) - 54;
    }

    public Scaling inverse() {
        return new Scaling(negated(rows), negated(columns));
    }

    public Scaling transposed() {
        return new Scaling(columns, rows);
    }

    /** The geometric mean of R and C on both sides, which keeps a symmetric matrix so. */
    public Scaling symmetric() {
        int[] mean = new int[rows.length];
        Arrays.setAll(mean, i -> Math.floorDiv(rows[i] + columns[i], 2));
        return new Scaling(mean, mean);
    }

    public Block applyTo(Block a) {
        Block scaled = a.copy();
        int shift = a.width() - 1;
        for (int j = 0; j < a.columns(); j++) {
            int start = scaled.index(0, j);
            for (int k = 0; k < a.rows() << shift; k++) {
                scaled.data()[start + k] = Math.scalb(scaled.data()[start + k], rows[k >> shift] + columns[j]);
            }
        }
        return scaled;
    }

    public Compressed applyTo(Compressed a) {
        double[] values = a.values().clone();
        int shift = a.width() - 1;
        for (int j = 0; j < a.columns(); j++) {
            for (int k = a.starts()[j] << shift; k < a.starts()[j + 1] << shift; k++) {
                values[k] = Math.scalb(values[k], rows[a.indices()[k >> shift]] + columns[j]);
            }
        }
        return a.withValues(values, a.complex());
    }

    /** {@code A^-1 B = C (R A C)^-1 R B}, given the solver in the middle. */
    public Block solve(UnaryOperator<Block> scaledSolver, Block b) {
        Scaling ofRightSide = normalizing(rows, b);
        Block x = scaledSolver.apply(ofRightSide.applyTo(b));
        return new Scaling(columns, negated(ofRightSide.columns)).applyTo(x);
    }

    /** The scaling with these rows that brings the largest entry of each column of B near 1. */
    public static Scaling normalizing(int[] rows, Block b) {
        int[] columns = new int[b.columns()];
        for (int j = 0; j < columns.length; j++) {
            int largest = NONE;
            for (int i = 0; i < rows.length; i++) {
                largest = Math.max(largest, exponent(b.real(i, j), b.imaginary(i, j)) + rows[i]);
            }
            columns[j] = -largest;
        }
        return new Scaling(rows, columns);
    }

    private static int[] negated(int[] exponents) {
        return Arrays.stream(exponents).map(exponent -> -exponent).toArray();
    }
}
