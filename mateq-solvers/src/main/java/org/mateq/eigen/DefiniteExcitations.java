package org.mateq.eigen;

import static org.mateq.eigen.Symplectic.quarter;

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

/**
 * The two algorithms of Shao, da Jornada, Yang, Deslippe and Louie. Both end in singular values, so that no eigenvalue
 * is squared and a tiny one is not confused with its negative. They give nothing if the problem is not definite.
 */
final class DefiniteExcitations {
    private static final int COLUMNS_PER_TASK = 192;

    private DefiniteExcitations() {}

    /** For A and B both Hermitian: with {@code A + B = L1 L1'} and {@code A - B = L2 L2'}, the SVD of {@code L2'L1}. */
    static Optional<Excitations> bySvd(Matrix a, Matrix b, boolean vectors) {
        return Cholesky.of(a.plus(b)).flatMap(sum -> Cholesky.of(a.minus(b))
                .map(difference -> bySvd(sum, difference, vectors)));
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
        return Excitations.of(energies, plus.plus(minus).scaledColumns(scales), plus.minus(minus).scaledColumns(scales));
    }

    /** With the real form {@code M = L L'}, the eigenvalues of the skew-symmetric {@code L'J L}. */
    static Optional<Excitations> bySkewForm(Matrix m, boolean vectors) {
        return Cholesky.of(m).map(factor -> bySkewForm(factor, vectors));
    }

    private static Excitations bySkewForm(Cholesky factor, boolean vectors) {
        SkewTridiagonal reduction = SkewTridiagonal.of(skewForm(factor.upper()));
        Bidiagonal bidiagonal = new Bidiagonal(reduction.superdiagonal(), vectors);
        if (!vectors) {
            bidiagonal.decompose();
            return Excitations.of(reversed(bidiagonal.diagonal));
        }
        // The bidiagonal SVD uses one core, so the others form (L U)' meanwhile.
        Block basis = Storage.copy(factor.upper());
        int order = basis.rows();
        Parallel.forEach(1 + Math.ceilDiv(order, COLUMNS_PER_TASK), task -> {
            if (task == 0) {
                bidiagonal.decompose();
            } else {
                reduction.applyAdjoint(basis.columns((task - 1) * COLUMNS_PER_TASK, Math.min(order, task * COLUMNS_PER_TASK)));
            }
        });
        Matrix real = everyOtherRow(basis, 0).adjoint().times(Storage.adopt(bidiagonal.left));
        Matrix imaginary = everyOtherRow(basis, 1).adjoint().times(Storage.adopt(bidiagonal.rightAdjoint).adjoint());
        return combine(reversed(bidiagonal.diagonal), Storage.view(real), Storage.view(imaginary));
    }

    /** {@code U J U'} for an upper triangular U. */
    private static Matrix skewForm(Matrix upper) {
        int n = upper.rows() / 2;
        Matrix product = upper.columnRange(n, 2 * n).times(quarter(upper, 0, 0).adjoint());
        Matrix top = product.rowRange(0, n);
        Matrix bottom = product.rowRange(n, 2 * n);
        return Matrix.ofBlocks(top.adjoint().minus(top), bottom.adjoint(), bottom.times(-1), Matrix.zeros(n, n));
    }

    private static Matrix everyOtherRow(Block block, int first) {
        Block rows = Block.zeros(block.rows() / 2, block.columns(), false);
        for (int i = 0; i < rows.data().length; i++) {
            rows.data()[i] = block.data()[2 * i + first];
        }
        return Storage.adopt(rows);
    }

    /** {@code [X1; X2] = [I -iI; -I -iI] Y Lambda^-1/2 / 2}, from the parts of Y with their columns reversed. */
    private static Excitations combine(double[] energies, Block real, Block imaginary) {
        int n = energies.length;
        double[] scales = scales(energies);
        double[] x1 = new double[2 * n * n];
        double[] x2 = new double[2 * n * n];
        double[] re = real.data();
        double[] im = imaginary.data();
        Parallel.forEach(n, j -> {
            int source = real.index(0, n - 1 - j);
            for (int i = source, at = 2 * n * j; i < source + n; i++, at += 2) {
                x1[at] = scales[j] * (re[i] + im[i + n]);
                x1[at + 1] = scales[j] * (im[i] - re[i + n]);
                x2[at] = scales[j] * (im[i + n] - re[i]);
                x2[at + 1] = -scales[j] * (im[i] + re[i + n]);
            }
        });
        return Excitations.of(energies, Storage.adopt(Block.of(x1, n, n, true)), Storage.adopt(Block.of(x2, n, n, true)));
    }

    private static double[] scales(double[] energies) {
        return Arrays.stream(energies).map(energy -> 0.5 / Math.sqrt(energy)).toArray();
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length).mapToDouble(k -> values[values.length - 1 - k]).toArray();
    }

    /** The lower bidiagonal matrix that couples the odd places of a skew tridiagonal one with the even places. */
    private static final class Bidiagonal {
        final double[] diagonal;
        final double[] below;
        final Block left;
        final Block rightAdjoint;

        Bidiagonal(double[] superdiagonal, boolean vectors) {
            int n = (superdiagonal.length + 1) / 2;
            diagonal = IntStream.range(0, n).mapToDouble(k -> superdiagonal[2 * k]).toArray();
            below = IntStream.range(0, n).mapToDouble(k -> k + 1 < n ? -superdiagonal[2 * k + 1] : 0).toArray();
            left = Block.zeros(vectors ? n : 0, n, false);
            rightAdjoint = Block.zeros(vectors ? n : 0, n, false);
        }

        void decompose() {
            int n = diagonal.length;
            double[] work = new double[3 * n * left.rows() + 8 * n];
            Lapack.require("dbdsdc", 'L', left.isEmpty() ? 'N' : 'I', n, diagonal, below, left, rightAdjoint, new double[1], new int[1], work, new int[8 * n]);
        }
    }
}
