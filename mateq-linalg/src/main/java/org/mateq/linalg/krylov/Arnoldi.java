package org.mateq.linalg.krylov;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;

/** The relation {@code A V = [V v] H} whose columns are orthonormal in {@code x'W y}, grown one at a time. */
final class Arnoldi {
    private final UnaryOperator<Matrix> operator;
    private final UnaryOperator<Matrix> weight;
    private final SplittableRandom random = new SplittableRandom(1);
    private Block basis;
    private Block projection;
    private int size;

    Arnoldi(UnaryOperator<Matrix> operator, Matrix start, int capacity) {
        this(operator, UnaryOperator.identity(), start, capacity);
    }

    Arnoldi(UnaryOperator<Matrix> operator, UnaryOperator<Matrix> weight, Matrix start, int capacity) {
        this.weight = weight;
        this.operator = operator;
        basis = Block.zeros(start.rows(), capacity + 1, start.isComplex());
        projection = Block.zeros(capacity + 1, capacity, start.isComplex());
        basis.columns(0, 1).assign(Storage.view(start.times(1 / norm(weight, start))));
    }

    /** The root of {@code x'W x}, scaled so that it does not overflow. */
    static double norm(UnaryOperator<Matrix> weight, Matrix x) {
        Matrix weighted = weight.apply(x);
        double plain = x.norm();
        return weighted.equals(x) || plain == 0
                ? plain
                : Math.sqrt(plain) * Math.sqrt(x.times(1 / plain).dot(weighted));
    }

    int size() {
        return size;
    }

    /** Adds a column, and says whether the space so far was invariant. It then goes on in a random direction. */
    boolean extend() {
        Parallel.stopIfInterrupted();
        Matrix image =
                operator.apply(Storage.adopt(basis.columns(size, size + 1).copy()));
        if (!Double.isFinite(image.norm())) {
            throw new Breakdown("the computation overflowed");
        }
        basis = basis.complexIf(image.isComplex());
        projection = projection.complexIf(image.isComplex());
        Block next = Storage.copy(image, basis.complex());
        size++;
        double length = orthogonalize(next, projection.window(0, size, size - 1, size));
        boolean invariant = length <= 0x1p-50 * norm(weight, image) || size == basis.rows();
        projection.data()[projection.index(size, size - 1)] = invariant ? 0 : length;
        if (invariant) {
            next = Storage.copy(Matrix.generate(basis.rows(), 1, (_, _) -> random.nextDouble() - 0.5), basis.complex());
            length = orthogonalize(next, Block.zeros(size, 1, basis.complex()));
        }
        basis.columns(size, size + 1)
                .assign(Storage.view(Storage.adopt(next).times(size < basis.rows() ? 1 / length : 0)));
        return invariant;
    }

    /** Classical Gram-Schmidt, twice. Adds what it removes to the coefficients, and returns the length that is left. */
    private double orthogonalize(Block vector, Block coefficients) {
        Block known = basis.columns(0, size);
        Matrix total = Matrix.zeros(size, 1);
        for (int pass = 0; pass < 2; pass++) {
            Block overlap = Block.zeros(size, 1, basis.complex());
            Block weighted = Storage.view(weight.apply(Storage.adopt(vector)));
            Products.multiply(1, known.adjoint(), weighted.plain(), 0, overlap);
            Products.multiply(-1, known.plain(), overlap.plain(), 1, vector);
            total = total.plus(Storage.adopt(overlap));
        }
        coefficients.assign(Storage.view(total));
        return norm(weight, Storage.adopt(vector));
    }

    /** H, which has one more row than columns. */
    Matrix projection() {
        return Storage.adopt(projection.window(0, size + 1, 0, size).copy());
    }

    /** {@code V Y}. */
    Matrix combine(Matrix y) {
        boolean complex = basis.complex() || y.isComplex();
        Block result = Block.zeros(basis.rows(), y.columns(), complex);
        Products.multiply(
                1,
                basis.columns(0, size).complexIf(complex).plain(),
                Storage.view(y).complexIf(complex).plain(),
                0,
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
