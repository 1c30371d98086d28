package org.mateq.internal.linear;

import org.mateq.Accuracy;
import org.mateq.internal.Candidate;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * The accuracy of a candidate, from the linearization L of its equation. With W the magnitude of the terms, the
 * condition number is {@code max(|L^-1| W) / max |X|}, which Hager's method estimates in a few solves.
 */
public record Sensitivity(double condition, double errorBound) implements Accuracy {
    private static final int HAGER_STEPS = 3;

    public static <C extends Candidate<C>> Accuracy of(C candidate, SylvesterOperator linearization) {
        if (!Double.isFinite(candidate.relativeResidual())) {
            return new Sensitivity(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        BartelsStewart inverse = BartelsStewart.of(linearization);
        double size = candidate.x().maxNorm();
        double condition = conditionOf(candidate, inverse);

        // Two corrections measure the error itself. Doubling them covers Newton's halving steps at a double root.
        Matrix first = inverse.solve(candidate.precise().residual());
        Matrix second = inverse.solve(
                candidate.movedTo(candidate.x().plus(first)).precise().residual());
        double error = 2 * Rounding.ratio(first.maxNorm() + second.maxNorm(), size);
        return new Sensitivity(condition, orInfinite(error + Rounding.EPSILON * condition));
    }

    public static double conditionOf(Candidate<?> candidate, BartelsStewart inverse) {
        return orInfinite(Rounding.ratio(
                largestResponse(inverse.unstructured(), candidate.magnitude()),
                candidate.x().maxNorm()));
    }

    /** The largest entry that {@code L^-1 C} can have when {@code |C| <= W}. */
    private static double largestResponse(BartelsStewart inverse, Matrix weights) {
        BartelsStewart adjoint = inverse.adjoint();
        Matrix direction = Entries.probe(weights.rows(), weights.columns());
        double largest = 0;
        for (int step = 0; step <= HAGER_STEPS; step++) {
            Matrix response = inverse.solve(phases(adjoint.solve(direction)).timesEntrywise(weights));
            double size = response.maxNorm();
            if (!(size > 1.01 * largest)) {
                return Math.max(size, largest);
            }
            largest = size;
            int[] at = Entries.largest(response);
            direction = Matrix.generate(weights.rows(), weights.columns(), (i, j) -> i == at[0] && j == at[1] ? 1 : 0);
        }
        return largest;
    }

    /** Each entry over its modulus, and 1 for a zero. */
    private static Matrix phases(Matrix matrix) {
        Matrix moduli = matrix.abs();
        Matrix real = Matrix.generate(
                matrix.rows(),
                matrix.columns(),
                (i, j) -> moduli.get(i, j) == 0 ? 1 : matrix.entry(i, j).real() / moduli.get(i, j));
        if (!matrix.isComplex()) {
            return real;
        }
        return Matrix.complex(
                real,
                Matrix.generate(
                        matrix.rows(),
                        matrix.columns(),
                        (i, j) -> Rounding.ratio(matrix.entry(i, j).imaginary(), moduli.get(i, j))));
    }

    private static double orInfinite(double value) {
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }
}
