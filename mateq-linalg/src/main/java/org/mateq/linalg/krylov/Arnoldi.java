package org.mateq.linalg.krylov;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Vectors;

/**
 * The relation {@code A V = [V v] H} whose columns are orthonormal in {@code x'W y}, grown one at a time. The caller
 * applies A to the {@link #newest} column, so several processes can share one product.
 */
public final class Arnoldi {
    private final UnaryOperator<Matrix> weight;
    private final SplittableRandom random = new SplittableRandom(1);
    private Block basis;
    private Block projection;
    private int size;

    /** In the Euclidean norm, with room for so many steps at first. */
    public Arnoldi(Matrix start, int capacity) {
        this(UnaryOperator.identity(), start, capacity);
    }

    Arnoldi(UnaryOperator<Matrix> weight, Matrix start, int capacity) {
        this.weight = weight;
        basis = Block.zeros(start.rows(), capacity + 1, start.isComplex());
        projection = Block.zeros(capacity + 1, capacity, start.isComplex());
        append(Storage.view(start), 1 / norm(weight, start));
    }

    /** The root of {@code x'W x}, scaled so that it does not overflow. */
    static double norm(UnaryOperator<Matrix> weight, Matrix x) {
        Matrix weighted = weight.apply(x);
        double plain = x.norm();
        return weighted.equals(x) || plain == 0
                ? plain
                : Math.sqrt(plain) * Math.sqrt(x.times(1 / plain).dot(weighted));
    }

    public int size() {
        return size;
    }

    /** The column v. */
    public Matrix newest() {
        return Storage.adopt(basis.columns(size, size + 1).copy());
    }

    /** Takes {@code A v}, and says whether the space so far was invariant. It then goes on in a random direction. */
    public boolean extend(Matrix image) {
        Parallel.stopIfInterrupted();
        if (!Double.isFinite(image.norm())) {
            throw new Breakdown("the computation overflowed");
        }
        makeRoom(image.isComplex());
        Block next = Storage.copy(image, basis.complex());
        size++;
        double length = orthogonalize(next, projection.window(0, size, size - 1, size));
        boolean invariant = length <= 0x1p-50 * norm(weight, image) || size == basis.rows();
        projection.data()[projection.index(size, size - 1)] = invariant ? 0 : length;
        if (invariant) {
            next = Storage.copy(Matrix.generate(basis.rows(), 1, (_, _) -> random.nextDouble() - 0.5), basis.complex());
            length = orthogonalize(next, Block.zeros(size, 1, basis.complex()));
        }
        append(next, size < basis.rows() ? 1 / length : 0);
        return invariant;
    }

    private void makeRoom(boolean complex) {
        basis = basis.complexIf(complex);
        projection = projection.complexIf(complex);
        if (size == projection.columns()) {
            basis = enlarged(basis, basis.rows(), 2 * size + 1);
            projection = enlarged(projection, 2 * size + 1, 2 * size);
        }
    }

    private static Block enlarged(Block block, int rows, int columns) {
        Block larger = Block.zeros(rows, columns, block.complex());
        larger.window(0, block.rows(), 0, block.columns()).assign(block);
        return larger;
    }

    private void append(Block vector, double factor) {
        double[] from = vector.data();
        double[] to = basis.data();
        int start = basis.index(0, size);
        for (int i = 0; i < from.length; i++) {
            to[start + i] = factor * from[i];
        }
    }

    /**
     * Classical Gram-Schmidt, which returns the length that is left. A pass that removes more than it leaves must be
     * repeated. The last two columns go first: if A is nearly Hermitian they take most, and one pass is then enough.
     */
    private double orthogonalize(Block vector, Block coefficients) {
        remove(Math.max(0, size - 2), vector, coefficients);
        double removed = remove(0, vector, coefficients);
        double length = norm(weight, Storage.adopt(vector));
        if (removed <= length) {
            return length;
        }
        remove(0, vector, coefficients);
        return norm(weight, Storage.adopt(vector));
    }

    /** Moves the parts along the columns from this one on into the coefficients, and returns their length. */
    private double remove(int from, Block vector, Block coefficients) {
        Block known = basis.columns(from, size);
        Block overlap = Block.zeros(size - from, 1, basis.complex());
        Block weighted = Storage.view(weight.apply(Storage.adopt(vector)));
        Products.multiply(1, known.adjoint(), weighted.plain(), 1, overlap);
        Products.multiply(-1, known.plain(), overlap.plain(), 1, vector);
        for (int k = 0; k < overlap.data().length; k++) {
            coefficients.data()[coefficients.index(from, 0) + k] += overlap.data()[k];
        }
        return Vectors.norm(overlap.data());
    }

    /** H, which has one more row than columns. */
    public Matrix projection() {
        return Storage.adopt(projection.window(0, size + 1, 0, size).copy());
    }

    /** {@code V Y}. */
    public Matrix combine(Matrix y) {
        boolean complex = basis.complex() || y.isComplex();
        Block result = Block.zeros(basis.rows(), y.columns(), complex);
        Products.multiply(
                1,
                basis.columns(0, size).complexIf(complex).plain(),
                Storage.view(y).complexIf(complex).plain(),
                1,
                result);
        return Storage.adopt(result);
    }

    /** Shrinks the relation to {@code V Y}, where Y spans an invariant subspace of the square part of H. */
    void restrictTo(Matrix y) {
        Matrix image = projection().times(y);
        Matrix reduced = y.adjoint().times(image.rowRange(0, size)).above(image.rowRange(size, size + 1));
        int kept = y.columns();
        basis.columns(0, kept).assign(Storage.view(combine(y)));
        basis.columns(kept, kept + 1).assign(basis.columns(size, size + 1));
        projection = Block.zeros(projection.rows(), projection.columns(), projection.complex());
        projection.window(0, kept + 1, 0, kept).assign(Storage.view(reduced));
        size = kept;
    }
}
