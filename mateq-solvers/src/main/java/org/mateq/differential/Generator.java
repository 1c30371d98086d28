package org.mateq.differential;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;

/** {@code F = E'^-1 A'}, whose exponential moves the columns of a factor. */
final class Generator {
    private static final int ARNOLDI_STEPS = 30;

    private final SparseMatrix a;
    private final SparseMatrix e;
    private final @Nullable SparseFactorization mass;
    /** F', which is sparse if E is diagonal. */
    private final @Nullable SparseMatrix explicit;

    private final Bounds bounds;

    /** A rectangle about the spectrum. */
    record Bounds(double left, double right, double height) {
        double radius() {
            return Math.hypot(Math.max(-left, right), height);
        }
    }

    Generator(SparseMatrix a, SparseMatrix e) {
        this.a = a;
        this.e = e;
        try {
            mass = e.isIdentity() ? null : SparseFactorization.of(e);
        } catch (SingularMatrixException singular) {
            throw new BadInputException("E is singular, but a differential equation needs an invertible one");
        }
        explicit = mass == null ? a : overDiagonal(a, e);
        bounds = explicit == null ? ritzBounds() : gershgorin(explicit);
        if (!Double.isFinite(bounds.radius())) {
            throw new BadInputException("the entries of A are so large that its norm overflows");
        }
    }

    private static @Nullable SparseMatrix overDiagonal(SparseMatrix a, SparseMatrix e) {
        double[] diagonal = new double[e.rows()];
        e.forEach((i, j, value, _) -> diagonal[j] += i == j ? value : Double.NaN);
        if (Arrays.stream(diagonal).anyMatch(Double::isNaN)) {
            return null;
        }
        SparseMatrix.Builder quotient = SparseMatrix.builder(a.rows(), a.rows());
        a.forEach((i, j, value, _) -> quotient.add(i, j, value / diagonal[j]));
        return quotient.build();
    }

    /** Gershgorin's discs of the symmetric and skew parts enclose the whole field of values. */
    private static Bounds gershgorin(SparseMatrix f) {
        double[] lower = new double[f.rows()];
        double[] upper = new double[f.rows()];
        double[] skew = new double[f.rows()];
        f.plus(1, f.adjoint()).forEach((i, j, value, _) -> {
            lower[j] += (i == j ? value : -Math.abs(value)) / 2;
            upper[j] += (i == j ? value : Math.abs(value)) / 2;
        });
        f.plus(-1, f.adjoint()).forEach((_, j, value, _) -> skew[j] += Math.abs(value) / 2);
        return new Bounds(
                Arrays.stream(lower).min().orElseThrow(),
                Arrays.stream(upper).max().orElseThrow(),
                Arrays.stream(skew).max().orElseThrow());
    }

    /** Ritz values lie inside the spectrum, hence the margins. */
    private Bounds ritzBounds() {
        double left = 0;
        double right = 0;
        double height = 0;
        for (Complex value : new KrylovSchur(this::times, Entries.probe(a.rows(), 1), ARNOLDI_STEPS).ritzValues()) {
            left = Math.min(left, value.real());
            right = Math.max(right, value.real());
            height = Math.max(height, Math.abs(value.imaginary()));
        }
        return new Bounds(1.1 * left, 1.1 * right, 1.1 * height);
    }

    Bounds bounds() {
        return bounds;
    }

    Optional<SparseMatrix> sparseTranspose() {
        return Optional.ofNullable(explicit);
    }

    Matrix times(Matrix x) {
        return solveMass(a.adjointTimes(x));
    }

    /** {@code E'^-1 X}. */
    Matrix solveMass(Matrix x) {
        return mass == null || x.columns() == 0 ? x : mass.solveAdjoint(x);
    }

    /** {@code (I - gamma F)^-1}. */
    UnaryOperator<Matrix> resolvent(double gamma) {
        SparseFactorization factors = SparseFactorization.of(e.plus(-gamma, a));
        return x -> factors.solveAdjoint(mass == null ? x : e.adjointTimes(x));
    }
}
