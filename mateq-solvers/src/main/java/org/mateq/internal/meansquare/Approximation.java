package org.mateq.internal.meansquare;

import java.util.List;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/** An approximate solution of a dense equation, with the sum of the equation's terms at it. */
public interface Approximation {
    Matrix x();

    Matrix residual();

    /** The sum of the norms of the terms. */
    double sizeOfTerms();

    /** The relative residual; NaN after an overflow. */
    default double error() {
        return Rounding.ratio(residual().norm(), sizeOfTerms());
    }

    record Plain(Matrix x, Matrix residual, double sizeOfTerms) implements Approximation {}

    static Approximation ofTerms(Matrix x, List<Matrix> terms) {
        Matrix sum = terms.stream().reduce(Matrix::plus).orElseThrow();
        return new Plain(x, sum, terms.stream().mapToDouble(Matrix::norm).sum());
    }
}
