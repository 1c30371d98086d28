package org.mateq.differential;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.system.LinearSystem;

/** {@code F = E'^-1 A'}, whose exponential moves the columns of a factor. */
final class Generator {
    private static final int ARNOLDI_STEPS = 30;

    private final LargePencil pencil;
    private final LargePencil.Factors mass;
    /** F', which is sparse if E is diagonal. */
    private final @Nullable SparseMatrix explicit;

    private final Bounds bounds;

    /** A rectangle about the spectrum. */
    record Bounds(double left, double right, double height) {
        double radius() {
            return Math.hypot(Math.max(-left, right), height);
        }
    }

    /** For A and E, or for their transposes. Under a constraint, F keeps to the states that it allows. */
    Generator(LinearSystem system, boolean transposed) {
        boolean matrices = system.dynamics().isEmpty()
                && system.constraint().columns() + system.updateLeft().columns() == 0;
        if (matrices && Entries.hasZeroColumn(system.e())) {
            throw singular(system);
        }
        LargePencil plain = LargePencil.of(system);
        pencil = transposed ? plain.adjoint() : plain;
        try {
            mass = pencil.factor(Complex.of(0), Complex.of(1));
        } catch (SingularMatrixException singular) {
            throw singular(system);
        }
        if (pencil.order() < system.order()) {
            throw singular(system);
        }
        explicit =
                matrices ? overDiagonal((transposed ? system.a().adjoint() : system.a()).toSparse(), system.e()) : null;
        bounds = explicit == null ? ritzBounds() : gershgorin(explicit);
        if (!Double.isFinite(bounds.radius())) {
            throw new BadInputException("the entries of A are so large that its norm overflows");
        }
    }

    private static BadInputException singular(LinearSystem system) {
        return new BadInputException((system.secondOrder().isPresent() ? "M" : "E")
                + " is singular, but a differential equation needs an invertible one");
    }

    private static @Nullable SparseMatrix overDiagonal(SparseMatrix a, StoredMatrix e) {
        if (Entries.isIdentity(e)) {
            return a;
        }
        double[] diagonal = new double[e.rows()];
        e.forEach((i, j, value, _) -> diagonal[j] += i == j || value == 0 ? value : Double.NaN);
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
        for (Complex value :
                new KrylovSchur(this::times, Entries.probe(pencil.order(), 1), ARNOLDI_STEPS).ritzValues()) {
            left = Math.min(left, value.real());
            right = Math.max(right, value.real());
            height = Math.max(height, Math.abs(value.imaginary()));
        }
        return new Bounds(1.1 * left, 1.1 * right, 1.1 * height);
    }

    Bounds bounds() {
        return bounds;
    }

    /** Whether a mode may turn so far in this time that steps of that length could all meet it in one phase. */
    boolean mayOscillateIn(double time) {
        return explicit == null ? !pencil.isHermitian() : time * bounds.height > 1;
    }

    /** Whether F is known to magnify nothing by more than a few times, within this time. */
    boolean isBoundedFor(double time) {
        return explicit != null && time * bounds.right <= 1;
    }

    Optional<SparseMatrix> sparseTranspose() {
        return Optional.ofNullable(explicit);
    }

    Matrix times(Matrix x) {
        return solveMass(pencil.adjointTimesA(x));
    }

    /** {@code E'X}. */
    Matrix timesMass(Matrix x) {
        return pencil.adjointTimesE(x);
    }

    /** {@code E'^-1 X}. */
    Matrix solveMass(Matrix x) {
        return x.columns() == 0 ? x : mass.solveAdjoint(x);
    }

    /** The part of the columns that a constraint allows. */
    Matrix allowed(Matrix x) {
        return pencil.isConstrained() ? solveMass(timesMass(x)) : x;
    }

    /** {@code (I - gamma F)^-1}. */
    UnaryOperator<Matrix> resolvent(double gamma) {
        LargePencil.Factors factors = pencil.factor(Complex.of(-gamma), Complex.of(1));
        if (!pencil.isConstrained()) {
            return x -> factors.solveAdjoint(timesMass(x));
        }
        // Rounding leads a Krylov space out of the allowed states, where the map must not be singular.
        return x -> factors.solveAdjoint(timesMass(x)).plus(0.5, x.minus(allowed(x)));
    }
}
