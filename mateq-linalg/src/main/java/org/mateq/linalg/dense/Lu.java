package org.mateq.linalg.dense;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Blas;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Triangle;

/** {@code P A = L U} with partial pivoting. Solving with a singular matrix gives entries that are not finite. */
public final class Lu {
    private static final int PANEL = 64;
    private static final int PARALLEL_ENTRIES = 100_000;

    /** Empty for the identity, which needs no work. */
    private final Block factors;

    /** Row i of P A is row {@code order[i]} of A. */
    private final int[] order;

    private Lu(Block factors, int[] order) {
        this.factors = factors;
        this.order = order;
    }

    public static Lu of(Matrix a) {
        int n = a.rows();
        if (a.columns() != n) {
            throw new IllegalArgumentException("cannot factor a " + n + " x " + a.columns() + " matrix");
        }
        int[] order = new int[n];
        if (a.isIdentity()) {
            return new Lu(Block.zeros(0, 0, false), order);
        }
        Block factors = Storage.copy(a);
        int[] swaps = new int[n];
        factor(factors, 0, n, swaps);
        for (int i = 0; i < n; i++) {
            order[i] = i;
        }
        for (int i = 0; i < n; i++) {
            int displaced = order[i];
            order[i] = order[swaps[i]];
            order[swaps[i]] = displaced;
        }
        return new Lu(factors, order);
    }

    /** Factors a range of columns by halves, so that nearly all the work is large products. */
    private static void factor(Block a, int from, int to, int[] swaps) {
        int n = a.rows();
        if (to - from <= PANEL) {
            int[] pivots = Blas.getrf(a.window(from, n, from, to));
            for (int i = from; i < to; i++) {
                // Some builds report no valid pivot for a column of NaN.
                swaps[i] = Math.clamp(from + pivots[i - from] - 1L, i, n - 1);
            }
            return;
        }
        int middle = from + ((to - from) / 2 & ~7);
        factor(a, from, middle, swaps);
        swapRows(a.columns(middle, to), swaps, from, middle);
        Block upperRight = a.window(from, middle, middle, to);
        Substitution.solve(
                Triangle.UNIT_LOWER, a.window(from, middle, from, middle).plain(), upperRight);
        Products.multiply(
                -1, a.window(middle, n, from, middle).plain(), upperRight.plain(), 1, a.window(middle, n, middle, to));
        factor(a, middle, to, swaps);
        swapRows(a.columns(from, middle), swaps, middle, to);
    }

    private static void swapRows(Block a, int[] swaps, int from, int to) {
        Parallel.forRanges(a.columns(), PARALLEL_ENTRIES / (to - from), (first, last) -> {
            for (int j = first; j < last; j++) {
                for (int part = 0; part < a.width(); part++) {
                    swapEntries(a.data(), a.index(0, j) + part, a.width(), swaps, from, to);
                }
            }
        });
    }

    private static void swapEntries(double[] column, int start, int step, int[] swaps, int from, int to) {
        for (int i = from; i < to; i++) {
            double displaced = column[start + i * step];
            column[start + i * step] = column[start + swaps[i] * step];
            column[start + swaps[i] * step] = displaced;
        }
    }

    /** {@code A^-1 B}. */
    public Matrix solve(Matrix b) {
        if (isTrivialFor(b)) {
            return b;
        }
        Block x = Reordering.gatherRows(Storage.view(b).complexIf(factors.complex()), order);
        Block lu = factors.complexIf(x.complex());
        Substitution.solve(Triangle.UNIT_LOWER, lu.plain(), x);
        Substitution.solve(Triangle.UPPER, lu.plain(), x);
        return Storage.adopt(x);
    }

    /** {@code A'^-1 B}. */
    public Matrix solveAdjoint(Matrix b) {
        if (isTrivialFor(b)) {
            return b;
        }
        Block x = Storage.copy(b, factors.complex());
        Block lu = factors.complexIf(x.complex());
        Substitution.solve(Triangle.UPPER, lu.adjoint(), x);
        Substitution.solve(Triangle.UNIT_LOWER, lu.adjoint(), x);
        return Storage.adopt(Reordering.gatherRows(x, Reordering.inverse(order)));
    }

    /** {@code B A^-1}. */
    public Matrix solveRight(Matrix b) {
        return solveAdjoint(b.adjoint()).adjoint();
    }

    /** {@code A^-1 = U^-1 L^-1 P}, where the zeros of {@code L^-1} save a quarter of the work. */
    public Matrix inverse() {
        int n = order.length;
        if (factors.isEmpty()) {
            return Matrix.identity(n);
        }
        Block x = Block.identity(n, factors.complex());
        int width = Math.max(PANEL, Math.ceilDiv(n, 4));
        for (int from = 0; from < n; from += width) {
            Block panel = x.window(from, n, from, Math.min(n, from + width));
            Substitution.solve(
                    Triangle.UNIT_LOWER, factors.window(from, n, from, n).plain(), panel);
        }
        Substitution.solve(Triangle.UPPER, factors.plain(), x);
        return Storage.adopt(Reordering.gatherColumns(x, Reordering.inverse(order)));
    }

    /** Whether a pivot is zero or not finite. */
    public boolean isSingular() {
        return !Double.isFinite(logAbsDeterminant());
    }

    public double logAbsDeterminant() {
        double sum = 0;
        for (int i = 0; i < factors.rows(); i++) {
            sum += Math.log(Math.hypot(factors.real(i, i), factors.imaginary(i, i)));
        }
        return sum;
    }

    private boolean isTrivialFor(Matrix b) {
        if (b.rows() != order.length) {
            throw new IllegalArgumentException("the right side has " + b.rows() + " rows, not " + order.length);
        }
        return factors.isEmpty();
    }
}
