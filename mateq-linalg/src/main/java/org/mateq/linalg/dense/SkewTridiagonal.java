package org.mateq.linalg.dense;

import java.util.Arrays;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Transposition;
import org.mateq.linalg.kernel.Triangle;
import org.mateq.linalg.kernel.VectorBlas;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code W = U T U'} for a real skew-symmetric W, with U orthogonal and T tridiagonal, which LAPACK lacks. A panel of
 * reflections {@code I - 2 v v'} is applied as one product, and only the lower triangle and the tiles on the diagonal
 * are kept up to date.
 */
public final class SkewTridiagonal {
    private static final int PANEL = 32;

    /** So many columns stay in cache between their two uses in a product with a vector. */
    private static final int STRIP = 64;

    private static final int TILE = 128;
    private static final int GROUP = 96;
    private static final int PARALLEL_ORDER = 300;

    private final int order;

    /** Column k ends as the k-th v. */
    private final Block a;

    private final double[] superdiagonal;

    /** For each group of reflections V, the Y with which their product is {@code I - V Y}. */
    private final Block[] companions;

    /** Within a panel, the current matrix is {@code a + left right'}. */
    private final Block left;

    private final Block right;

    /** A column for each thread's share of a product with a vector. */
    private final Block sums;

    private SkewTridiagonal(Block w) {
        order = w.rows();
        a = w;
        left = Block.zeros(order, 2 * PANEL, false);
        right = Block.zeros(order, 2 * PANEL, false);
        sums = Block.zeros(order, Parallel.threads(), false);
        superdiagonal = new double[order - 1];
        for (int from = 0; from < order - 1; from += PANEL) {
            reducePanel(from, Math.min(order - 1, from + PANEL));
        }
        companions = new Block[Math.ceilDiv(order - 1, GROUP)];
        Parallel.forEach(companions.length, group -> companions[group] = companion(reflections(group)));
    }

    /** Reduces a block, which then holds U and must not change while that is in use. */
    public static SkewTridiagonal overwriting(Block w) {
        return new SkewTridiagonal(w);
    }

    /** The entries {@code T(k, k + 1)}. */
    public double[] superdiagonal() {
        return superdiagonal.clone();
    }

    /** {@code X = U'X}. */
    public void applyAdjoint(Block x) {
        for (int group = 0; group < companions.length; group++) {
            Block v = reflections(group);
            Block part = x.rows(order - v.rows(), order);
            Block weights = Block.zeros(v.columns(), x.columns(), false);
            Products.multiply(1, v.adjoint(), part.plain(), 1, weights);
            Products.multiply(-1, companions[group].adjoint(), weights.plain(), 1, part);
        }
    }

    private Block reflections(int group) {
        int from = group * GROUP;
        return a.window(from + 1, order, from, Math.min(order - 1, from + GROUP));
    }

    /** The reflections multiply to {@code I - V S^-1 V'}, where S is the upper triangle of V'V with a diagonal of 1/2. */
    private static Block companion(Block v) {
        Block s = Block.zeros(v.columns(), v.columns(), false);
        Products.multiply(1, v.adjoint(), v.plain(), 1, s);
        for (int k = 0; k < s.rows(); k++) {
            double squaredLength = s.real(k, k);
            s.data()[s.index(k, k)] = squaredLength == 0 ? 1 : squaredLength / 2;
        }
        Block adjoint = Transposition.adjoint(v);
        Substitution.solve(Triangle.UPPER, s.plain(), adjoint);
        return adjoint;
    }

    private void reducePanel(int from, int to) {
        for (int k = from; k < to; k++) {
            int done = 2 * (k - from);
            Block earlierLeft = left.window(k + 1, order, 0, done);
            Block earlierRight = right.window(k + 1, order, 0, done);
            Block v = a.window(k + 1, order, k, k + 1);
            VectorBlas.addProduct(
                    1, earlierLeft.plain(), right.window(k, k + 1, 0, done).copy(), v);
            superdiagonal[k] = -makeReflection(v);
            Arrays.fill(a.data(), a.index(0, k), v.offset(), 0);

            Block w = trailingTimes(k + 1, v);
            Block weights = Block.zeros(done, 1, false);
            VectorBlas.addProduct(1, earlierRight.adjoint(), v, weights);
            VectorBlas.addProduct(1, earlierLeft.plain(), weights, w);
            record(v, w, left.window(k + 1, order, done, done + 2), right.window(k + 1, order, done, done + 2));
        }
        int firstTile = to / TILE;
        int used = 2 * (to - from);
        Parallel.forEach(Math.ceilDiv(order, TILE) - firstTile, i -> {
            int first = Math.max(to, (firstTile + i) * TILE);
            int last = Math.min(order, (firstTile + i + 1) * TILE);
            Products.multiply(
                    1,
                    left.window(first, order, 0, used).plain(),
                    right.window(first, last, 0, used).adjoint(),
                    1,
                    a.window(first, order, first, last));
        });
    }

    /** With {@code w = A v}, a reflection adds {@code 2 (v w' - w v')} to A. */
    private static void record(Block v, Block w, Block left, Block right) {
        left.columns(0, 1).assign(v);
        left.columns(1, 2).assign(w);
        combine(2, w, 0, right.columns(0, 1));
        combine(-2, v, 0, right.columns(1, 2));
    }

    /** {@code y = alpha x + beta y}. */
    private static void combine(double alpha, Block x, double beta, Block y) {
        double[] source = x.data();
        double[] target = y.data();
        for (int i = x.offset(), j = y.offset(), end = i + x.rows(); i < end; i++, j++) {
            target[j] = alpha * source[i] + beta * target[j];
        }
    }

    /** Overwrites x with the unit v that reflects it onto the first axis, and returns where on that axis. */
    private static double makeReflection(Block x) {
        double norm = Vectors.norm(x.copy().data());
        if (norm < Double.MIN_NORMAL) {
            combine(0, x, 0, x);
            return 0;
        }
        double first = x.real(0, 0);
        double image = -Math.copySign(norm, first);
        x.data()[x.offset()] -= image;
        combine(1 / Math.sqrt(2 + 2 * Math.abs(first) / norm) / norm, x, 0, x);
        return image;
    }

    /** The product of the rows and columns from {@code start} on with v. */
    private Block trailingTimes(int start, Block v) {
        int pieces = Math.clamp((order - start) / PARALLEL_ORDER, 1, sums.columns());
        Arrays.fill(sums.data(), 0, pieces * order, 0);
        Parallel.forEach(pieces, piece -> {
            Block sum = sums.window(start, order, piece, piece + 1);
            for (int strip = start / STRIP + piece; strip * STRIP < order; strip += pieces) {
                addStrip(start, Math.max(start, strip * STRIP), Math.min(order, (strip + 1) * STRIP), v, sum);
            }
        });
        Block total = sums.window(start, order, 0, 1);
        for (int piece = 1; piece < pieces; piece++) {
            combine(1, sums.window(start, order, piece, piece + 1), 1, total);
        }
        return total;
    }

    private void addStrip(int start, int from, int to, Block v, Block sum) {
        int first = from - start;
        int last = to - start;
        VectorBlas.addProduct(
                1, a.window(from, order, from, to).plain(), v.rows(first, last), sum.rows(first, sum.rows()));
        VectorBlas.addProduct(
                -1, a.window(to, order, from, to).adjoint(), v.rows(last, v.rows()), sum.rows(first, last));
    }
}
