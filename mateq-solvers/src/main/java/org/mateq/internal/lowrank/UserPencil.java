package org.mateq.internal.lowrank;

import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.lowrank.Dynamics;

/** The user's own dynamics, with the shape of every result checked. */
record UserPencil(Dynamics dynamics) implements LargePencil {
    @Override
    public int order() {
        return dynamics.order();
    }

    @Override
    public boolean isComplex() {
        return dynamics.isComplex();
    }

    @Override
    public Matrix timesA(Matrix x) {
        return checked("timesA", x, dynamics.timesA(x));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return checked("adjointTimesA", x, dynamics.adjointTimesA(x));
    }

    @Override
    public Matrix timesE(Matrix x) {
        return checked("timesE", x, dynamics.timesE(x));
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return checked("adjointTimesE", x, dynamics.adjointTimesE(x));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        Solver solver = solverOf(alpha, beta);
        return new Factors(
                b -> solved("solve", solver::solve, b),
                b -> solved("solveAdjoint", solver::solveAdjoint, b),
                solver.bytes(),
                0);
    }

    /** By the contract of {@link Dynamics}, this is how the user says that the matrix is singular. */
    private Solver solverOf(Complex alpha, Complex beta) {
        try {
            return dynamics.factor(alpha, beta);
        } catch (ArithmeticException singular) {
            throw new SingularMatrixException();
        }
    }

    private static Matrix solved(String method, UnaryOperator<Matrix> solver, Matrix b) {
        try {
            return checked(method, b, solver.apply(b));
        } catch (ArithmeticException failure) {
            throw new Breakdown("a linear solve with your dynamics failed: " + failure.getMessage());
        }
    }

    private static Matrix checked(String method, Matrix argument, Matrix result) {
        if (result.rows() != argument.rows() || result.columns() != argument.columns()) {
            throw new BadInputException(method + " turned a " + argument.rows() + " x " + argument.columns()
                    + " block into a " + result.rows() + " x " + result.columns() + " one");
        }
        return result;
    }
}
