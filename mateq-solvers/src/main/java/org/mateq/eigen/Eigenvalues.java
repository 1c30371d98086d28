package org.mateq.eigen;

import java.util.Comparator;
import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** What the solvers of this package do with eigenvalues. */
final class Eigenvalues {
    static final Comparator<Complex> BY_MODULUS = Comparator.comparingDouble(Complex::abs)
            .thenComparingDouble(Complex::real)
            .thenComparingDouble(Complex::imaginary);

    private Eigenvalues() {}

    /** The root in the right half-plane; that of a real number lies exactly on an axis. */
    static Complex squareRoot(Complex value) {
        double larger = Math.sqrt((value.abs() + Math.abs(value.real())) / 2);
        double smaller = larger == 0 ? 0 : Math.abs(value.imaginary()) / (2 * larger);
        double sign = value.imaginary() < 0 ? -1 : 1;
        return value.real() >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger);
    }

    /** The negative, without negative zeros. */
    static Complex negative(Complex value) {
        return Complex.of(0).minus(value);
    }

    /** {@code X diag(values)}. */
    static Matrix scale(Matrix x, List<Complex> values) {
        Matrix scaled =
                x.scaledColumns(values.stream().mapToDouble(Complex::real).toArray());
        if (values.stream().allMatch(value -> value.imaginary() == 0)) {
            return scaled;
        }
        double[] imaginary = values.stream().mapToDouble(Complex::imaginary).toArray();
        return scaled.plus(x.scaledColumns(imaginary).times(new Complex(0, 1)));
    }
}
