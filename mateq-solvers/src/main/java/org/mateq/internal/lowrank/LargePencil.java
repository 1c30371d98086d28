package org.mateq.internal.lowrank;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/** {@link Dynamics}, with what the library may know of their structure. The defaults claim nothing. */
public interface LargePencil extends Dynamics {
    double USUAL_FACTOR_COST = 3;

    /** The pencil of a system, for direct solves, in the user's units. */
    static LargePencil of(LinearSystem system) {
        return Realization.of(system, LowRankSettings.defaults()).pencil();
    }

    /** A solver, with a definiteness of 1 or -1 if its matrix was found to be definite with that sign, and else 0. */
    record Factors(UnaryOperator<Matrix> forward, UnaryOperator<Matrix> adjoint, long bytes, int definiteness)
            implements Solver {
        static Factors of(SparseFactorization factors) {
            return new Factors(factors::solve, factors::solveAdjoint, factors.bytes(), factors.definiteness());
        }

        @Override
        public Matrix solve(Matrix b) {
            return forward.apply(b);
        }

        @Override
        public Matrix solveAdjoint(Matrix b) {
            return adjoint.apply(b);
        }

        Factors flipped() {
            return new Factors(adjoint, forward, bytes, definiteness);
        }
    }

    @Override
    Factors factor(Complex alpha, Complex beta);

    /** The same solver, with pivots that suit the pencil as it is in these units. */
    default Factors factor(Complex alpha, Complex beta, Units units) {
        return factor(alpha, beta);
    }

    /** Whether the states lie in a subspace: solves land in it, and products with A must be projected. */
    default boolean isConstrained() {
        return false;
    }

    default boolean isHermitian() {
        return false;
    }

    /** Whether 0 is no pole, which a factorization tells however small that pole is beside the others. */
    default boolean hasInvertibleA() {
        try {
            var _ = factor(Complex.of(1), Complex.of(0));
            return true;
        } catch (SingularMatrixException singular) {
            return false;
        }
    }

    /** Whether states can serve as the test vectors of a projection. */
    default boolean suitsGalerkin() {
        return isHermitian();
    }

    /**
     * {@code W X} for a W with which {@code W'E} is a known energy that the system drains, or else nothing.
     *
     * @param ofAdjoint asks for the energy of the adjoint pencil
     */
    default Optional<Matrix> timesEnergy(Matrix x, boolean ofAdjoint) {
        return Optional.empty();
    }

    /** A proof of stability in continuous time, which may cost a few Cholesky factorizations. */
    default boolean isDissipative() {
        return false;
    }

    /** About how many solves one factorization costs. */
    default double factorCost() {
        return USUAL_FACTOR_COST;
    }

    /** The mean steps that an iterative solver has taken for one column so far; 0 for direct solves. */
    default double meanSolverSteps() {
        return 0;
    }

    /** The pencil {@code (A', E')}. */
    default LargePencil adjoint() {
        return new AdjointPencil(this);
    }
}
