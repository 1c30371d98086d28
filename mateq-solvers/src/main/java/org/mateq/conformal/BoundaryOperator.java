package org.mateq.conformal;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.sparse.SparseFactorization;

/**
 * {@code E'(L + shift B)^-1 E} on one real column {@code [u; v]}. The columns of E are Helmert's orthonormal basis of the
 * functions on the outer loop with mean zero, which leaves out the translations. It is applied by running sums.
 */
final class BoundaryOperator implements Operator {
    private final SparseFactorization shifted;
    private final int vertexCount;
    private final int[] boundary;
    private final int size;

    BoundaryOperator(SparseFactorization shifted, int vertexCount, int[] boundary) {
        this.shifted = shifted;
        this.vertexCount = vertexCount;
        this.boundary = boundary;
        size = boundary.length - 1;
    }

    @Override
    public int rows() {
        return 2 * size;
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public Matrix times(Matrix x) {
        Block map = Storage.view(extend(x));
        double[] compressed = new double[rows()];
        for (int part = 0; part < 2; part++) {
            double sum = 0;
            for (int k = 1; k <= size; k++) {
                sum += map.data()[2 * boundary[k - 1] + part];
                compressed[part * size + k - 1] = (sum - k * map.data()[2 * boundary[k] + part]) / length(k);
            }
        }
        return Matrix.ofColumnMajor(rows(), 1, compressed);
    }

    /** {@code (L + shift B)^-1 E x}, as {@code u + i v} on all vertices. */
    Matrix extend(Matrix x) {
        Block load = Block.zeros(vertexCount, 1, true);
        for (int part = 0; part < 2; part++) {
            double sum = 0;
            for (int k = size; k >= 1; k--) {
                double weight = x.get(part * size + k - 1, 0) / length(k);
                load.data()[2 * boundary[k] + part] = sum - k * weight;
                sum += weight;
            }
            load.data()[2 * boundary[0] + part] = sum;
        }
        return shifted.solve(Storage.adopt(load));
    }

    /** Of the vector with k ones and then -k. */
    private static double length(int k) {
        return Math.sqrt(k * (k + 1.0));
    }
}
