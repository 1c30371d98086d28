package org.mateq.internal.lowrank;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;

/**
 * Some modes of a pencil: {@code A V = E V L} for orthonormal columns V.
 *
 * @param scale the size of the pencil's largest eigenvalues
 */
public record Modes(Matrix basis, Matrix dynamics, double scale) {

    public static Modes none(int order) {
        return new Modes(Matrix.zeros(order, 0), Matrix.zeros(0, 0), 1);
    }

    public boolean isEmpty() {
        return basis.columns() == 0;
    }

    /** The least stable. */
    public Complex worst() {
        Complex worst = Schur.of(dynamics).eigenvalues().stream().max(Comparator.comparingDouble(Complex::real)).orElseThrow();
        return tidy(worst);
    }

    public Complex tidy(Complex eigenvalue) {
        Complex rounded = Rounding.tidy(eigenvalue, scale);
        return Math.abs(rounded.imaginary()) > 1e-10 * rounded.abs() ? rounded : Complex.of(rounded.real());
    }

    /** Those that are not on the imaginary axis, as far as rounding can tell. */
    public Modes clearlyUnstable() {
        return only(value -> value.real() > band(value));
    }

    Modes notClearlyStable() {
        return only(value -> value.real() >= -band(value));
    }

    private double band(Complex value) {
        return 1e-8 * value.abs() + 16 * Rounding.EPSILON * scale;
    }

    private Modes only(Predicate<Complex> wanted) {
        if (isEmpty()) {
            return this;
        }
        Schur schur = Schur.of(dynamics);
        List<Complex> values = schur.eigenvalues();
        int count = (int) values.stream().filter(wanted).count();
        Schur ordered = schur.reordered(i -> wanted.test(values.get(i)));
        return new Modes(basis.times(ordered.z().columnRange(0, count)), ordered.s().submatrix(0, count, 0, count), scale);
    }
}
