package org.mateq.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.SkewTridiagonal;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Rotation;

/**
 * The symplectic URV decomposition of a real or complex Hamiltonian matrix that is given as triangular factors times a
 * full one, T (Lyu). The places are stored in the order 1..n, 2n..n+1, in which the wanted form is upper triangular but
 * for a subdiagonal in its second half, and the partner of place k is k from the end.
 */
final class ProductUrv {
    private final List<TriangularFactor> factors;
    private final Block t;
    private final int order;
    private final int half;

    private ProductUrv(List<TriangularFactor> factors, Block t) {
        this.factors = factors;
        this.t = t;
        order = t.rows();
        half = order / 2;
    }

    /** The product whose eigenvalues are the squares of those of H. */
    static HessenbergProduct of(Matrix h) {
        int[] folded = folded(h.rows());
        return new ProductUrv(List.of(), Storage.copy(Reordering.columns(Reordering.rows(h, folded), folded))).reduce();
    }

    /**
     * The product whose eigenvalues are the squares of those of {@code (B A, E)}. With {@code Q B Q^T = [0 L; -L^T 0]},
     * the Hamiltonian matrix is {@code J diag(L^T, I) conj(Q) A (Q E)^-1 diag(L, I)}.
     */
    static HessenbergProduct of(Matrix b, Matrix a, Matrix e) {
        int order = b.rows();
        int n = order / 2;
        boolean complex = b.isComplex() || a.isComplex() || e.isComplex();
        Matrix q = Reordering.rows(
                tridiagonalizer(b),
                IntStream.range(0, order).map(i -> i % n * 2 + i / n).toArray());
        Matrix l = lowerBidiagonalPart(
                q.rowRange(0, n).times(b).times(q.rowRange(n, order).transposed()));
        Matrix t = Matrix.ofBlocks(l, Matrix.zeros(n, n), Matrix.zeros(n, n), Matrix.identity(n));

        // An RQ decomposition is a QR decomposition with all places reversed.
        int[] reversal = Reordering.reversal(order);
        Matrix foldedA = Reordering.rows(q.conjugate().times(a), folded(order));
        Qr ofA = Qr.of(Reordering.rows(foldedA, reversal).adjoint());
        Matrix triangularA = Reordering.columns(Reordering.rows(ofA.r().adjoint(), reversal), reversal);
        Qr ofE = Qr.of(q.times(e).times(Reordering.columns(ofA.q(), reversal)));
        List<TriangularFactor> factors = List.of(
                new TriangularFactor(Storage.copy(t.transposed(), complex), false),
                new TriangularFactor(Storage.copy(triangularA, complex), false),
                new TriangularFactor(Storage.copy(ofE.r(), complex), true));
        Matrix full = ofE.q().adjoint().times(Reordering.columns(t, folded(order)));
        return new ProductUrv(factors, Storage.copy(full, complex)).reduce();
    }

    private static int[] folded(int order) {
        return IntStream.range(0, order)
                .map(i -> i < order / 2 ? i : order + order / 2 - 1 - i)
                .toArray();
    }

    /** A unitary Q for which {@code Q B Q^T} is tridiagonal. */
    private static Matrix tridiagonalizer(Matrix b) {
        int order = b.rows();
        Block q = Block.identity(order, b.isComplex());
        if (!b.isComplex()) {
            SkewTridiagonal.overwriting(Storage.copy(b)).applyAdjoint(q);
            return Storage.adopt(q);
        }
        Block skew = Storage.copy(b);
        for (int j = 0; j < order - 2; j++) {
            Parallel.stopIfInterrupted();
            for (int k = order - 2; k > j; k--) {
                Rotation g = Rotation.clearingRow(skew, k, k + 1, j);
                g.rotateRows(skew, k, k + 1, j, order);
                g.conjugate().rotateColumns(skew, k, k + 1, j, order);
                g.rotateColumns(q, k, k + 1, 0, order);
            }
        }
        return Storage.adopt(q).adjoint();
    }

    private static Matrix lowerBidiagonalPart(Matrix x) {
        return x.timesEntrywise(Matrix.generate(x.rows(), x.rows(), (i, j) -> i == j || i == j + 1 ? 1 : 0));
    }

    private HessenbergProduct reduce() {
        for (int j = 0; j < half; j++) {
            Parallel.stopIfInterrupted();
            clearColumn(j);
            clearRow(order - 1 - j);
        }
        List<TriangularFactor> chain = new ArrayList<>();
        for (TriangularFactor factor : factors.reversed()) {
            chain.add(new TriangularFactor(Storage.copy(secondHalf(factor.entries())), factor.inverted()));
        }
        for (TriangularFactor factor : factors) {
            chain.add(new TriangularFactor(firstHalf(factor.entries()), factor.inverted()));
        }
        chain.add(new TriangularFactor(firstHalf(t), false));
        return new HessenbergProduct(Storage.copy(secondHalf(t).times(-1)), chain);
    }

    private void clearColumn(int j) {
        for (int k = order - 2 - j; k >= j; k--) {
            Rotation g = Rotation.clearingRow(t, k, k + 1, j);
            g.rotateRows(t, k, k + 1, j, order);
            Rotation.clear(t, k + 1, j);
            for (int i = factors.size() - 1; i >= 0; i--) {
                g = factors.get(i).passLeftwards(g, k, 0, order);
            }
            // What comes out on the left is symplectic only together with its mirror image.
            int partner = order - 2 - k;
            if (partner != k) {
                g = g.mirrored();
                for (TriangularFactor factor : factors) {
                    g = factor.passRightwards(g, partner, 0, order);
                }
                g.rotateRows(t, partner, partner + 1, j, order);
            }
        }
    }

    private void clearRow(int row) {
        for (int k = order - row; k < row - 1; k++) {
            Rotation g = Rotation.clearingColumn(t, k, k + 1, row);
            g.rotateColumns(t, k, k + 1, 0, row + 1);
            Rotation.clear(t, row, k);
            int partner = order - 2 - k;
            if (partner != k) {
                g.mirrored().rotateColumns(t, partner, partner + 1, 0, row + 1);
            }
        }
    }

    private Block firstHalf(Block x) {
        return x.window(0, half, 0, half).copy();
    }

    /** The transpose of the last diagonal block, in the natural order. */
    private Matrix secondHalf(Block x) {
        int[] reversal = Reordering.reversal(half);
        Matrix block = Storage.adopt(x.window(half, order, half, order).copy());
        return Reordering.columns(Reordering.rows(block, reversal), reversal).transposed();
    }
}
