package org.mateq.linalg.dense;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Triangle;
import org.mateq.linalg.kernel.VectorBlas;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code W = U T U'} for a real skew-symmetric W, with U orthogonal and T tridiagonal, which LAPACK lacks. A panel of
 * reflections {@code I - 2 v v'} is applied as one product, and only the lower triangle and the tiles on the diagonal
 * are kept up to date.
 */
public final class SkewTridiagonal {
    private static final int PANEL = 24;

    /** So many columns stay in cache between their two uses in a product with a vector. */
    private static final int STRIP = 16;

    private static final int TILE = 8 * STRIP;
    private static final int GROUP = 96;
    private static final int PARALLEL_ORDER = 300;

    private final int order;

    /** Column k ends as the k-th v. */
    private final Block a;

    private final double[] superdiagonal;

    /** For each group of reflections V, the Y with which their product is {@code I - V Y}. */
    private final Block[] companions;

    private SkewTridiagonal(Matrix w) {
        order = w.rows();
        a = Storage.copy(w);
        superdiagonal = new double[order - 1];
        for (int from = 0; from < order - 1; from += PANEL) {
            reducePanel(from, Math.min(order - 1, from + PANEL));
        }
        companions = new Block[Math.ceilDiv(order - 1, GROUP)];
        Parallel.forEach(companions.length, group -> companions[group] = companion(reflections(group)));
    }

    public static SkewTridiagonal of(Matrix w) {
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
        Block adjoint = Storage.copy(Storage.adopt(v.copy()).adjoint());
        Substitution.solve(Triangle.UPPER, s.plain(), adjoint);
        return adjoint;
    }

    /** Within a panel, the current matrix is {@code a + left right'}. */
    private void reducePanel(int from, int to) {
        Block left = Block.zeros(order, 2 * (to - from), false);
        Block right = Block.zeros(order, 2 * (to - from), false);
        for (int k = from; k < to; k++) {
            int done = 2 * (k - from);
            Block earlierLeft = left.window(k + 1, order, 0, done);
            Block earlierRight = right.window(k + 1, order, 0, done);
            Block v = a.window(k + 1, order, k, k + 1);
            VectorBlas.addProduct(1, earlierLeft.plain(), right.window(k, k + 1, 0, done).copy(), v);
            superdiagonal[k] = -makeReflection(v);
            Arrays.fill(a.data(), a.index(0, k), v.offset(), 0);

            Block w = trailingTimes(k + 1, v);
            Block weights = Block.zeros(done, 1, false);
            VectorBlas.addProduct(1, earlierRight.adjoint(), v, weights);
            VectorBlas.addProduct(1, earlierLeft.plain(), weights, w);
            record(v, w, left.window(k + 1, order, done, done + 2), right.window(k + 1, order, done, done + 2));
        }
        int firstTile = to / TILE;
        Parallel.forEach(Math.ceilDiv(order, TILE) - firstTile, i -> {
            int first = Math.max(to, (firstTile + i) * TILE);
            int last = Math.min(order, (firstTile + i + 1) * TILE);
            Products.multiply(1, left.rows(first, order).plain(), right.rows(first, last).adjoint(), 1, a.window(first, order, first, last));
        });
    }

    /** With {@code w = A v}, a reflection adds {@code 2 (v w' - w v')} to A. */
    private static void record(Block v, Block w, Block left, Block right) {
        left.columns(0, 1).assign(v);
        left.columns(1, 2).assign(w);
        for (int i = 0; i < v.rows(); i++) {
            right.data()[right.offset() + i] = 2 * w.data()[i];
            right.data()[right.offset() + right.stride() + i] = -2 * v.data()[v.offset() + i];
        }
    }

    /** Overwrites x with the unit v that reflects it onto the first axis, and returns where on that axis. */
    private static double makeReflection(Block x) {
        double[] v = x.copy().data();
        double image = -Math.copySign(Vectors.norm(v), v[0]);
        if (image != 0) {
            v[0] -= image;
            double length = Vectors.norm(v);
            for (int i = 0; i < v.length; i++) {
                x.data()[x.offset() + i] = v[i] / length;
            }
        }
        return image;
    }

    /** The product of the rows and columns from {@code start} on with v. */
    private Block trailingTimes(int start, Block v) {
        int length = order - start;
        int pieces = Math.clamp(length / PARALLEL_ORDER, 1, Parallel.threads());
        double[][] sums = new double[pieces][length];
        Parallel.forEach(pieces, piece -> {
            Block sum = Block.of(sums[piece], length, 1, false);
            for (int strip = start / STRIP + piece; strip * STRIP < order; strip += pieces) {
                addStrip(start, Math.max(start, strip * STRIP), Math.min(order, (strip + 1) * STRIP), v, sum);
            }
        });
        double[] total = sums[0];
        for (int piece = 1; piece < pieces; piece++) {
            total = Vectors.combine(1, total, 1, sums[piece]);
        }
        return Block.of(total, length, 1, false);
    }

    private void addStrip(int start, int from, int to, Block v, Block sum) {
        int first = from - start;
        int last = to - start;
        VectorBlas.addProduct(1, a.window(from, order, from, to).plain(), v.rows(first, last), sum.rows(first, sum.rows()));
        VectorBlas.addProduct(-1, a.window(to, order, from, to).adjoint(), v.rows(last, v.rows()), sum.rows(first, last));
    }
}
