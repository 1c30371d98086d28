package org.mateq.eigen;

import java.util.List;
import java.util.stream.IntStream;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** Estimates the relative error of eigenvalues. */
final class EigenvalueError {
    private EigenvalueError() {}

    /** The largest error over its own eigenvalue, or over the largest one if it cannot be told from zero. */
    static double relative(List<Complex> values, double[] errors) {
        double largest = values.stream().mapToDouble(Complex::abs).max().orElse(0);
        double worst = Rounding.EPSILON;
        for (int k = 0; k < errors.length && largest > 0; k++) {
            double size = values.get(k).abs();
            worst = Math.max(worst, errors[k] / (size > 10 * errors[k] ? size : largest));
        }
        return worst;
    }

    /** To first order an error is {@code y^T (M - lambda E) x / y^T E x}, for the left and right eigenvectors y and x. */
    static double of(Matrix m, Matrix e, List<Complex> values, Matrix left, Matrix right) {
        Matrix mass = e.isIdentity() ? right : e.times(right);
        Matrix scaledMass = Eigenvalues.scale(mass, values);
        double[] overlaps = products(left, mass);
        double[] defects = products(left, m.times(right).minus(scaledMass));
        double[] terms = products(left.abs(), m.abs().times(right.abs()).plus(scaledMass.abs()));
        double largest = values.stream().mapToDouble(Complex::abs).max().orElse(0);
        double[] errors = new double[overlaps.length];
        for (int k = 0; k < errors.length; k++) {
            double firstOrder = overlaps[k] > 0
                    ? 2 * (defects[k] + Rounding.EPSILON * terms[k]) / overlaps[k]
                    : Double.POSITIVE_INFINITY;
            // Rounding splits a defective eigenvalue by about its error, and the first order then says too much.
            errors[k] = Math.min(firstOrder, 2 * gap(values, k) + Math.sqrt(Rounding.EPSILON) * largest);
        }
        return relative(values, errors);
    }

    private static double gap(List<Complex> values, int k) {
        return IntStream.range(0, values.size())
                .filter(j -> j != k)
                .mapToDouble(j -> values.get(j).minus(values.get(k)).abs())
                .min()
                .orElse(0);
    }

    /** The modulus of {@code y^T x} for each pair of columns. */
    private static double[] products(Matrix y, Matrix x) {
        return Matrix.generate(1, x.rows(), (_, _) -> 1)
                .times(y.timesEntrywise(x))
                .abs()
                .toColumnMajor();
    }
}
