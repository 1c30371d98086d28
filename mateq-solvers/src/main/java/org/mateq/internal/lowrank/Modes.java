package org.mateq.internal.lowrank;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;

/**
 * Some modes of a pencil: {@code A V = E V L} for orthonormal columns V.
 *
 * @param scale the size of the pencil's largest eigenvalues
 * @param isUnknown whether a search gave up, so that having no modes here does not make the pencil stable
 */
public record Modes(Matrix basis, Matrix dynamics, double scale, boolean isUnknown) {
    /** Rounding splits a double pole at 0, as a free structure has, by up to this share of the scale. */
    private static final double SPLIT = 1e-7;

    public Modes(Matrix basis, Matrix dynamics, double scale) {
        this(basis, dynamics, scale, false);
    }

    public static Modes none(int order) {
        return new Modes(Matrix.zeros(order, 0), Matrix.zeros(0, 0), 1);
    }

    public static Modes unknown(int order) {
        return new Modes(Matrix.zeros(order, 0), Matrix.zeros(0, 0), 1, true);
    }

    /** Every mode, in dense matrices. */
    public static Modes all(ShiftedSystem system) {
        Matrix basis = system.allStates();
        Matrix dynamics =
                basis.adjoint().times(system.mass().solve(system.pencil().timesA(basis)));
        return new Modes(basis, dynamics, system.scale());
    }

    public boolean isEmpty() {
        return basis.columns() == 0;
    }

    /** Whether a search that returned this has shown the pencil to be stable. */
    public boolean isStable() {
        return isEmpty() && !isUnknown;
    }

    /** The least stable. */
    public Complex worst() {
        Complex worst = Schur.of(dynamics).eigenvalues().stream()
                .max(Comparator.comparingDouble(Complex::real))
                .orElseThrow();
        return tidy(worst);
    }

    public Complex tidy(Complex eigenvalue) {
        Complex rounded = Rounding.tidy(eigenvalue, scale);
        return Math.abs(rounded.imaginary()) > 1e-10 * rounded.abs() ? rounded : Complex.of(rounded.real());
    }

    /** Those that are not on the imaginary axis, as far as rounding can tell. */
    public Modes clearlyUnstable() {
        return only(side -> side > 0);
    }

    public Modes notClearlyStable() {
        return only(side -> side >= 0);
    }

    /** -1, 0 or 1 for one of these poles that lies left of the imaginary axis, on it within rounding, or right of it. */
    public static int side(Complex pole, List<Complex> poles, double scale) {
        boolean split = pole.abs() <= SPLIT * scale
                && poles.stream().anyMatch(other -> other.plus(pole).abs() <= 1e-3 * pole.abs());
        return split || Math.abs(pole.real()) <= band(pole, scale) ? 0 : (int) Math.signum(pole.real());
    }

    /** Whether the side of a pole could be other than the left. */
    static boolean isSuspect(Complex pole, double scale) {
        return pole.real() >= -band(pole, scale) || pole.abs() <= SPLIT * scale;
    }

    private static double band(Complex pole, double scale) {
        return 1e-8 * pole.abs() + 16 * Rounding.EPSILON * scale;
    }

    private Modes only(IntPredicate sides) {
        if (isEmpty()) {
            return this;
        }
        Schur schur = Schur.of(dynamics);
        List<Complex> values = schur.eigenvalues();
        IntPredicate wanted = i -> sides.test(side(values.get(i), values, scale));
        int count = (int) IntStream.range(0, values.size()).filter(wanted).count();
        Schur ordered = schur.reordered(wanted);
        return new Modes(
                basis.times(ordered.z().columnRange(0, count)), ordered.s().submatrix(0, count, 0, count), scale);
    }
}
