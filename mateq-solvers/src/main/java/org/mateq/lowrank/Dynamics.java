package org.mateq.lowrank;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Factorization;
import org.mateq.linalg.Matrix;

/**
 * The pair {@code (A, E)} of a large system, as the low-rank solvers see it. Implement it to bring your own products and
 * linear solver. E must be invertible. Every method may be called from several threads at once, and with a real or
 * complex block of any number of columns.
 */
public interface Dynamics {
    /** Solves with one combination of A and E. */
    interface Solver {
        /** The solver that a factorization of M is. */
        static Solver of(Factorization m) {
            return new Solver() {
                @Override
                public Matrix solve(Matrix b) {
                    return m.solve(b);
                }

                @Override
                public Matrix solveAdjoint(Matrix b) {
                    return m.solveAdjoint(b);
                }

                @Override
                public long bytes() {
                    return m.bytes();
                }
            };
        }

        /** {@code M^-1 B}. */
        Matrix solve(Matrix b);

        /** {@code M'^-1 B}. */
        Matrix solveAdjoint(Matrix b);

        /** The memory that this holds on to, which counts against {@link LowRankSettings#withFactorMemory}. */
        default long bytes() {
            return 0;
        }
    }

    /** The number of states. */
    int order();

    /** Whether A or E is complex. If neither is, real input must give real output. */
    default boolean isComplex() {
        return false;
    }

    /** {@code A X}. */
    Matrix timesA(Matrix x);

    /** {@code A'X}. */
    Matrix adjointTimesA(Matrix x);

    /** {@code E X}; by default E is the identity. */
    default Matrix timesE(Matrix x) {
        return x;
    }

    /** {@code E'X}. */
    default Matrix adjointTimesE(Matrix x) {
        return x;
    }

    /**
     * Prepares to solve with {@code M = alpha A + beta E}. Either number may be 0.
     *
     * @throws ArithmeticException if M is singular
     */
    Solver factor(Complex alpha, Complex beta);
}
