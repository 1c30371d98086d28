package org.mateq.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.SparseMatrix;

/** {@code exp(t A)} on a pattern, by the Faber polynomials of an ellipse about the spectrum, in real arithmetic. */
public final class FaberSeries {
    private static final int SAMPLES = 1024;

    private final double centre;
    private final double capacity;
    private final double flatness;
    private final List<SparseMatrix> polynomials = new ArrayList<>();

    /** The spectrum has real parts from left to right, and imaginary parts up to the height. */
    public FaberSeries(SparseMatrix a, SparseMatrix pattern, double left, double right, double height, int terms) {
        centre = (left + right) / 2;
        // A spectrum that is one point still needs an ellipse.
        double wide = Math.pow(Math.max((right - left) / 2, 1e-12 * Math.abs(centre)), 2.0 / 3);
        double high = Math.pow(height, 2.0 / 3);
        capacity = Math.pow(wide + high, 1.5) / 2;
        flatness = (wide - high) / (wide + high);
        SparseMatrix identity = SparseMatrix.identity(a.rows());
        SparseMatrix first = a.plus(-centre, identity).times(1 / capacity);
        polynomials.add(identity);
        polynomials.add(first);
        for (int l = 2; l <= terms; l++) {
            SparseMatrix product = Patterns.product(first, polynomials.get(l - 1), pattern);
            polynomials.add(product.plus(l == 2 ? -2 * flatness : -flatness, polynomials.get(l - 2)));
        }
    }

    public SparseMatrix exp(double t) {
        SparseMatrix sum = polynomials.getFirst().times(coefficient(t, 0));
        for (int l = 1; l < polynomials.size(); l++) {
            sum = sum.plus(coefficient(t, l), polynomials.get(l));
        }
        return sum;
    }

    /** A Fourier coefficient of the exponential along the ellipse. */
    private double coefficient(double t, int l) {
        double sum = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double angle = 2 * Math.PI * k / SAMPLES;
            double real = centre + capacity * (1 + flatness) * Math.cos(angle);
            double imaginary = capacity * (1 - flatness) * Math.sin(angle);
            sum += Math.exp(t * real) * Math.cos(t * imaginary - l * angle);
        }
        return sum / SAMPLES;
    }
}
