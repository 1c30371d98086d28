package org.mateq.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.SkewTridiagonal;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;

/**
 * The two algorithms of Shao, da Jornada, Yang, Deslippe and Louie. Both end in singular values, so that no eigenvalue
 * is squared and a tiny one is not confused with its negative. They give nothing if the problem is not definite.
 */
final class DefiniteExcitations {
    private static final int COLUMNS_PER_TASK = 200;

    private DefiniteExcitations() {}

    /** For A and B both Hermitian: with {@code A + B = L1 L1'} and {@code A - B = L2 L2'}, the SVD of {@code L2'L1}. */
    static Optional<Excitations> bySvd(Matrix a, Matrix b, boolean vectors) {
        return Cholesky.of(a.plus(b))
                .flatMap(sum -> Cholesky.of(a.minus(b)).map(difference -> bySvd(sum, difference, vectors)));
    }

    private static Excitations bySvd(Cholesky sum, Cholesky difference, boolean vectors) {
        Matrix product = difference.upper().times(sum.upper().adjoint());
        if (!vectors) {
            return Excitations.of(reversed(Svd.valuesOf(product)));
        }
        Svd svd = Svd.of(product);
        double[] energies = reversed(svd.values());
        int[] reversal = Reordering.reversal(energies.length);
        Matrix plus = difference.upper().adjoint().times(Reordering.columns(svd.u(), reversal));
        Matrix minus = sum.upper().adjoint().times(Reordering.columns(svd.v(), reversal));
        double[] scales = scales(energies);
        return Excitations.of(
                energies,
                plus.plus(minus).scaledColumns(scales),
                plus.minus(minus).scaledColumns(scales));
    }

    /**
     * With the real form {@code M = L L'}, the eigenvalues of the skew-symmetric {@code L'J L}. Fresh memory is slow, so
     * M and its factor are overwritten in turn.
     */
    static Optional<Excitations> bySkewForm(Block m, boolean vectors) {
        return Cholesky.of(Storage.adopt(m)).map(factor -> bySkewForm(Storage.view(factor.upper()), m, vectors));
    }

    private static Excitations bySkewForm(Block upper, Block spare, boolean vectors) {
        int order = upper.rows();
        int n = order / 2;
        formSkew(upper, spare);
        SkewTridiagonal reduction = SkewTridiagonal.overwriting(spare);
        Bidiagonal bidiagonal = new Bidiagonal(reduction.superdiagonal(), vectors);
        if (!vectors) {
            bidiagonal.decompose();
            return Excitations.of(reversed(bidiagonal.diagonal));
        }
        // The bidiagonal SVD uses one core, so the others form (L U)' meanwhile.
        Parallel.forEach(1 + Math.ceilDiv(order, COLUMNS_PER_TASK), task -> {
            if (task == 0) {
                bidiagonal.decompose();
            } else {
                reduction.applyAdjoint(
                        upper.columns((task - 1) * COLUMNS_PER_TASK, Math.min(order, task * COLUMNS_PER_TASK)));
            }
        });
        Parallel.forEach(order, j -> separateOddAndEven(upper.data(), spare.data(), j * order, n));
        Block real = upper.columns(0, n);
        Block imaginary = upper.columns(n, order);
        Products.multiply(1, spare.rows(0, n).adjoint(), bidiagonal.left.plain(), 0, real);
        Products.multiply(1, spare.rows(n, order).adjoint(), bidiagonal.rightAdjoint.adjoint(), 0, imaginary);
        return combine(reversed(bidiagonal.diagonal), real, imaginary);
    }

    /** {@code W = U J U'} for an upper triangular U. With {@code [C; D] = U2 U11'}, it is {@code [C' - C, D'; -D, 0]}. */
    private static void formSkew(Block upper, Block w) {
        int order = upper.rows();
        int n = order / 2;
        Parallel.forEach(Math.ceilDiv(n, COLUMNS_PER_TASK), task -> {
            int from = task * COLUMNS_PER_TASK;
            int to = Math.min(n, from + COLUMNS_PER_TASK);
            Products.multiply(
                    -1,
                    upper.columns(n + from, order).plain(),
                    upper.window(from, to, from, n).adjoint(),
                    0,
                    w.columns(from, to));
        });
        Arrays.fill(w.data(), w.index(0, n), w.data().length, 0);
        Parallel.forEach(n, j -> subtractMirror(w.data(), w.index(j, j), order - j, order));
    }

    /** Makes a column below the diagonal, and the row that mirrors it, those of {@code W - W'}. */
    private static void subtractMirror(double[] w, int diagonal, int length, int stride) {
        for (int at = diagonal, mirror = diagonal; at < diagonal + length; at++, mirror += stride) {
            w[at] -= w[mirror];
            w[mirror] = -w[at];
        }
    }

    private static void separateOddAndEven(double[] source, double[] target, int start, int half) {
        for (int i = 0; i < half; i++) {
            target[start + i] = source[start + 2 * i];
            target[start + half + i] = source[start + 2 * i + 1];
        }
    }

    /** {@code [X1; X2] = [I -iI; -I -iI] Y Lambda^-1/2 / 2}, from the parts of Y in one array, columns reversed. */
    private static Excitations combine(double[] energies, Block real, Block imaginary) {
        int n = energies.length;
        double[] scales = scales(energies);
        double[] x1 = new double[2 * n * n];
        double[] x2 = new double[2 * n * n];
        double[] y = real.data();
        int gap = imaginary.offset() - real.offset();
        Parallel.forEach(n, j -> {
            int source = real.index(0, n - 1 - j);
            for (int i = source, at = 2 * n * j; i < source + n; i++, at += 2) {
                x1[at] = scales[j] * (y[i] + y[gap + i + n]);
                x1[at + 1] = scales[j] * (y[gap + i] - y[i + n]);
                x2[at] = scales[j] * (y[gap + i + n] - y[i]);
                x2[at + 1] = -scales[j] * (y[gap + i] + y[i + n]);
            }
        });
        return Excitations.of(
                energies, Storage.adopt(Block.of(x1, n, n, true)), Storage.adopt(Block.of(x2, n, n, true)));
    }

    private static double[] scales(double[] energies) {
        return Arrays.stream(energies).map(energy -> 0.5 / Math.sqrt(energy)).toArray();
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> values[values.length - 1 - k])
                .toArray();
    }

    /** The lower bidiagonal matrix that couples the odd places of a skew tridiagonal one with the even places. */
    private static final class Bidiagonal {
        final double[] diagonal;
        final double[] below;
        final Block left;
        final Block rightAdjoint;

        Bidiagonal(double[] superdiagonal, boolean vectors) {
            int n = (superdiagonal.length + 1) / 2;
            diagonal =
                    IntStream.range(0, n).mapToDouble(k -> superdiagonal[2 * k]).toArray();
            below = IntStream.range(0, n)
                    .mapToDouble(k -> k + 1 < n ? -superdiagonal[2 * k + 1] : 0)
                    .toArray();
            left = Block.zeros(vectors ? n : 0, n, false);
            rightAdjoint = Block.zeros(vectors ? n : 0, n, false);
        }

        void decompose() {
            int n = diagonal.length;
            Lapack.Scratch work = new Lapack.Scratch(3L * n * left.rows() + 8L * n);
            Lapack.require(
                    "dbdsdc",
                    'L',
                    left.isEmpty() ? 'N' : 'I',
                    n,
                    diagonal,
                    below,
                    left,
                    rightAdjoint,
                    new double[1],
                    new int[1],
                    work,
                    new int[8 * n]);
        }
    }
}
