package org.mateq.linalg.kernel;

/** Triangular solves of any size: the right sides are shared among threads, and most of the work is products. */
public final class Substitution {
    private static final int LEAF = 256;
    private static final int PANEL = 4096;

    private Substitution() {}

    /** {@code B = T^-1 B}. */
    public static void solve(Triangle triangle, Operand t, Block b) {
        double flops = Products.flops(b, b.rows()) / 2;
        if (flops < Products.PARALLEL_FLOPS / 2) {
            Blas.solveLeft(triangle, t, b);
            return;
        }
        Precision precision = Precision.current();
        Parallel.forRanges(b.columns(), 8, (from, to) -> {
            for (int j = from; j < to; j += PANEL) {
                solve(precision, triangle, t, b.columns(j, Math.min(to, j + PANEL)));
            }
        });
    }

    /** {@code B = B T^-1}, for a small T and any number of rows. */
    public static void solveRight(Triangle triangle, Operand t, Block b) {
        if (Products.flops(b, b.columns()) < Products.PARALLEL_FLOPS) {
            Blas.solveRight(triangle, t, b);
        } else {
            Parallel.forRanges(b.rows(), 32, (from, to) -> Blas.solveRight(triangle, t, b.rows(from, to)));
        }
    }

    private static void solve(Precision precision, Triangle triangle, Operand t, Block b) {
        int n = b.rows();
        if (n <= LEAF) {
            if (precision.roundsToSingle(b, n)) {
                SingleBlas.solveLeft(triangle, t, b);
            } else {
                Blas.solveLeft(triangle, t, b);
            }
            return;
        }
        int half = Products.middle(0, n);
        Block top = b.rows(0, half);
        Block bottom = b.rows(half, n);
        boolean upper = (triangle == Triangle.UPPER) != t.adjoint();
        if (upper) {
            solve(precision, triangle, t.window(half, n, half, n), bottom);
            Products.multiply(precision, -1, t.window(0, half, half, n), bottom.plain(), 1, top);
            solve(precision, triangle, t.window(0, half, 0, half), top);
        } else {
            solve(precision, triangle, t.window(0, half, 0, half), top);
            Products.multiply(precision, -1, t.window(half, n, 0, half), top.plain(), 1, bottom);
            solve(precision, triangle, t.window(half, n, half, n), bottom);
        }
    }
}
