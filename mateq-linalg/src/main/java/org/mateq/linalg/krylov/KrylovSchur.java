package org.mateq.linalg.krylov;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;

/**
 * Stewart's restarted Arnoldi method for the eigenvalues of largest modulus of a real or complex operator. The caller
 * looks at the Ritz values and restarts until it has seen enough.
 */
public final class KrylovSchur {
    private final UnaryOperator<Matrix> operator;
    private final Arnoldi arnoldi;
    private final int dimension;
    private Schur ritz;

    /**
     * An orthonormal basis of a nearly invariant subspace.
     *
     * @param residual {@code |A V - V (V'A V)|}
     */
    public record Subspace(Matrix basis, double residual) {}

    /** Builds the first Krylov space, of at most this dimension. */
    public KrylovSchur(UnaryOperator<Matrix> operator, Matrix start, int dimension) {
        this.dimension = Math.min(dimension, start.rows());
        this.operator = operator;
        arnoldi = new Arnoldi(start, this.dimension);
        ritz = fill();
    }

    private Schur fill() {
        while (arnoldi.size() < dimension) {
            arnoldi.extend(operator.apply(arnoldi.newest()));
        }
        return Schur.of(arnoldi.projection().rowRange(0, dimension));
    }

    /** Largest first. */
    public List<Complex> ritzValues() {
        return ritz.eigenvalues().stream()
                .sorted(Comparator.comparingDouble(Complex::abs).reversed())
                .toList();
    }

    /** The subspace of so many of the largest Ritz values, and of any that tie with the last, as a pair does. */
    public Subspace dominant(int count) {
        Matrix y = leadingVectors(count);
        return new Subspace(
                arnoldi.combine(y),
                arnoldi.projection().rowRange(dimension, dimension + 1).times(y).norm());
    }

    /** Keeps the better half of the space, and fills it up again. */
    public void restart() {
        Matrix y = leadingVectors(Math.max(1, dimension / 2));
        if (y.columns() < dimension) {
            arnoldi.restrictTo(y);
            ritz = fill();
        }
    }

    private Matrix leadingVectors(int count) {
        double least = ritzValues().get(count - 1).abs();
        List<Complex> values = ritz.eigenvalues();
        int chosen = (int) values.stream().filter(value -> value.abs() >= least).count();
        return ritz.reordered(i -> values.get(i).abs() >= least).z().columnRange(0, chosen);
    }
}
