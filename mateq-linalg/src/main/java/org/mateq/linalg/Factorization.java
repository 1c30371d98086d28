package org.mateq.linalg;

import java.util.function.UnaryOperator;

/**
 * A square matrix A, factored once for any number of solves. Rows and columns are scaled first, so their units do not
 * matter. Immutable, and safe to solve with from several threads.
 */
public final class Factorization {
    private final int order;
    private final UnaryOperator<Matrix> inverse;
    private final UnaryOperator<Matrix> adjointInverse;
    private final long bytes;

    Factorization(int order, UnaryOperator<Matrix> inverse, UnaryOperator<Matrix> adjointInverse, long bytes) {
        this.order = order;
        this.inverse = inverse;
        this.adjointInverse = adjointInverse;
        this.bytes = bytes;
    }

    /**
     * Factors a dense or sparse matrix, real or complex.
     *
     * @throws IllegalArgumentException if it is not square, or an entry is not finite
     * @throws ArithmeticException if it is singular to working precision
     */
    public static Factorization of(StoredMatrix a) {
        return Decompositions.factor(a);
    }

    /**
     * {@code A^-1 B}.
     *
     * @throws IllegalArgumentException if B does not fit, or an entry is not finite
     * @throws ArithmeticException if the solution overflows
     */
    public Matrix solve(Matrix b) {
        return inverse.apply(checked(b));
    }

    /** {@code A'^-1 B}, which fails as {@link #solve} does. */
    public Matrix solveAdjoint(Matrix b) {
        return adjointInverse.apply(checked(b));
    }

    /** The memory that this holds on to. */
    public long bytes() {
        return bytes;
    }

    @Override
    public String toString() {
        return "factorization of order " + order + " in " + bytes + " bytes";
    }

    private Matrix checked(Matrix b) {
        if (b.rows() != order) {
            throw new IllegalArgumentException(
                    "the right side has " + b.rows() + " rows, but the matrix is " + order + " x " + order);
        }
        Decompositions.requireFinite(b, "the right side");
        return b;
    }
}
