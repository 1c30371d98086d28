package org.mateq.internal;

import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SparseFactorization;

/** Checks of the inputs that must be real. */
public final class RequireReal {
    private static final double ROUNDING_ASYMMETRY = 1e-12;

    private RequireReal() {}

    public static <M extends StoredMatrix> M matrix(String name, M matrix) {
        if (matrix.isComplex()) {
            throw new BadInputException(name + " must be real, but is complex");
        }
        return Require.finite(name, matrix);
    }

    /** Imaginary parts that are all zero are forgiven, and dropped. */
    public static Matrix dense(String name, StoredMatrix matrix) {
        Matrix dense = Require.dense(name, matrix);
        return matrix(name, dense.isComplex() && dense.imaginary().norm() == 0 ? dense.real() : dense);
    }

    public static Matrix column(String name, StoredMatrix column, int rows) {
        if (column.rows() != rows || column.columns() != 1) {
            throw new BadInputException(
                    name + " must be " + rows + " x 1, but is " + column.rows() + " x " + column.columns());
        }
        return matrix(name, column).toDense();
    }

    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be positive and finite, but is " + value);
        }
        return value;
    }

    public static int count(String what, int count) {
        return atLeastOne("the number of " + what, count);
    }

    public static int atLeastOne(String name, int count) {
        if (count < 1) {
            throw new BadInputException(name + " must be at least 1, but is " + count);
        }
        return count;
    }

    /** The matrix, made exactly symmetric if it is so up to rounding. It must be positive definite. */
    public static SparseMatrix definite(String name, StoredMatrix matrix) {
        Require.square(name, matrix);
        SparseMatrix sparse = matrix(name, matrix).toSparse();
        SparseMatrix transposed = sparse.transposed();
        if (sparse.plus(-1, transposed).norm() > ROUNDING_ASYMMETRY * sparse.norm()) {
            throw new BadInputException(name + " must be symmetric; assemble it without boundary conditions");
        }
        SparseMatrix symmetric = sparse.plus(1, transposed).times(0.5);
        Compressed stored = Storage.view(symmetric);
        if (SparseFactorization.ifDefinite(Analysis.of(stored, Ordering.AUTO, 1), stored)
                .filter(factors -> factors.definiteness() > 0)
                .isEmpty()) {
            throw new BadInputException(name + " must be positive definite");
        }
        return symmetric;
    }
}
