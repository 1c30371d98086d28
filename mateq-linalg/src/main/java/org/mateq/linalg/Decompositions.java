package org.mateq.linalg;

import java.util.function.Supplier;
import org.mateq.linalg.dense.GeneralEigen;
import org.mateq.linalg.dense.MatrixExponential;
import org.mateq.linalg.dense.ScaledSolver;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.dense.Symmetrizing;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Precision;
import org.mateq.linalg.kernel.Scaling;
import org.mateq.linalg.sparse.ScaledFactorization;

/**
 * The one way from the public types to the decompositions that are built on them. It checks what goes in, and lets no
 * {@link Breakdown} out, which a solver that called the user's code would take for its own.
 */
final class Decompositions {
    private Decompositions() {}

    static Factorization factor(StoredMatrix a) {
        requireSquare(a, "a factorization");
        if (a.rows() == 0 || (a instanceof Matrix dense && dense.isIdentity())) {
            return new Factorization(a.rows(), b -> b, b -> b, 0);
        }
        requireFinite(a, "the matrix");
        try {
            ScaledSolver solver = Precision.DOUBLE.compute(() ->
                    a instanceof SparseMatrix sparse ? ScaledFactorization.of(sparse) : ScaledSolver.of(a.toDense()));
            return new Factorization(
                    a.rows(),
                    b -> finite("the solution", () -> solver.solve(b)),
                    b -> finite("the solution", () -> solver.solveAdjoint(b)),
                    solver.bytes());
        } catch (Breakdown singular) {
            throw new ArithmeticException("the matrix is singular to working precision");
        }
    }

    static Matrix exp(Matrix a) {
        requireSquare(a, "the exponential");
        requireFinite(a, "the matrix");
        Scaling units = Symmetrizing.of(a);
        return finite("the exponential", () -> {
            Matrix exponential = MatrixExponential.of(Matrix.adopt(units.applyTo(a.block())));
            return Matrix.adopt(units.inverse().applyTo(exponential.block()));
        });
    }

    static Eigensystem eigen(Matrix a, boolean withVectors) {
        requireSquare(a, "an eigenvalue problem");
        requireFinite(a, "the matrix");
        GeneralEigen eigen = computed(() -> GeneralEigen.of(a, withVectors));
        return new Eigensystem(eigen.values(), eigen.vectors());
    }

    static double[] singularValues(Matrix a) {
        requireFinite(a, "the matrix");
        return computed(() -> Svd.valuesOf(a));
    }

    private static Matrix finite(String name, Supplier<Matrix> work) {
        Matrix result = computed(work);
        if (!Double.isFinite(result.norm()) && !Double.isFinite(result.maxNorm())) {
            throw new ArithmeticException(name + " overflows");
        }
        return result;
    }

    private static <T> T computed(Supplier<T> work) {
        try {
            return Precision.DOUBLE.compute(work);
        } catch (Breakdown breakdown) {
            throw new ArithmeticException(breakdown.getMessage());
        }
    }

    private static void requireSquare(StoredMatrix a, String purpose) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    purpose + " needs a square matrix, but this one is " + a.rows() + " x " + a.columns());
        }
    }

    static void requireFinite(StoredMatrix a, String name) {
        if (Double.isFinite(a.norm())) {
            return;
        }
        a.forEach((i, j, real, imaginary) -> {
            if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
                throw new IllegalArgumentException(name + " must be finite, but its entry (" + i + ", " + j + ") is "
                        + new Complex(real, imaginary));
            }
        });
    }
}
