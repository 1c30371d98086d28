package org.mateq.internal.units;

import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.SparseProducts;
import org.mateq.linalg.kernel.Vectors;

/** The moduli of the entries of a square matrix, dense or sparse. */
final class Moduli {
    private final StoredMatrix matrix;
    private final StoredMatrix transposed;

    private Moduli(StoredMatrix matrix) {
        this.matrix = matrix;
        transposed = matrix.adjoint();
    }

    static Moduli of(StoredMatrix matrix) {
        if (matrix instanceof Matrix dense) {
            return new Moduli(dense.abs());
        }
        Compressed stored = Storage.view(matrix.toSparse());
        return new Moduli(Storage.adopt(
                stored.withValues(Entrywise.abs(stored.valueColumn()).data(), false)));
    }

    int order() {
        return matrix.rows();
    }

    StoredMatrix matrix() {
        return matrix;
    }

    double[] diagonal() {
        return Entries.diagonal(matrix);
    }

    double[] times(double[] x) {
        return matrix.times(Matrix.ofColumnMajor(x.length, 1, x)).toColumnMajor();
    }

    double[] transposedTimes(double[] x) {
        return transposed.times(Matrix.ofColumnMajor(x.length, 1, x)).toColumnMajor();
    }

    Moduli in(Units units) {
        return new Moduli(Units.scaled(units.equations(), matrix, units.states()));
    }

    Moduli plus(double factor, Moduli other) {
        return new Moduli(
                matrix instanceof Matrix dense
                        ? dense.plus(factor, other.matrix.toDense())
                        : matrix.toSparse().plus(factor, other.matrix.toSparse()));
    }

    Moduli withoutDiagonal() {
        if (matrix instanceof Matrix dense) {
            return new Moduli(dense.minus(Matrix.diagonal(diagonal())));
        }
        SparseMatrix.Builder rest = SparseMatrix.builder(order(), order());
        matrix.forEach((i, j, value, _) -> rest.add(i, j, i == j ? 0 : value));
        return new Moduli(rest.build());
    }

    /** The largest {@code m(i,j) m(j,i)}, which no similarity changes. */
    double largestPair() {
        if (matrix instanceof Matrix dense) {
            return dense.timesEntrywise(dense.adjoint()).maxNorm();
        }
        Compressed first = SparseProducts.add(Storage.view(matrix.toSparse()), 0, Storage.view(transposed.toSparse()));
        Compressed second = SparseProducts.add(Storage.view(transposed.toSparse()), 0, Storage.view(matrix.toSparse()));
        return Vectors.largest(Units.each(first.size(), k -> first.real(k) * second.real(k)));
    }

    /** A quick proof for a full matrix that every state acts on every other. */
    boolean isClearlyIrreducible() {
        return matrix instanceof Matrix dense
                && IntStream.range(1, order()).allMatch(i -> dense.get(0, i) > 0 && dense.get(i, 0) > 0);
    }
}
