package org.mateq.feedback;

import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.lowrank.Dynamics;

/** {@code M y'' + D y' + S y} as {@code E = diag(I, M)} and {@code A = [0 I; -S -D]}, solved at half that order. */
record SecondOrderDynamics(SparseMatrix mass, SparseMatrix damping, SparseMatrix stiffness) implements Dynamics {

    static SecondOrderDynamics of(StoredMatrix mass, StoredMatrix damping, StoredMatrix stiffness) {
        Require.square("M", mass);
        Require.shapeLike("D", damping, "M", mass);
        Require.shapeLike("S", stiffness, "M", mass);
        return new SecondOrderDynamics(
                Require.finite("M", mass).toSparse(),
                Require.finite("D", damping).toSparse(),
                Require.finite("S", stiffness).toSparse());
    }

    @Override
    public int order() {
        return 2 * mass.rows();
    }

    @Override
    public boolean isComplex() {
        return mass.isComplex() || damping.isComplex() || stiffness.isComplex();
    }

    @Override
    public Matrix timesA(Matrix x) {
        return lower(x).above(
                        stiffness.times(upper(x)).plus(damping.times(lower(x))).times(-1));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return stiffness.adjointTimes(lower(x)).times(-1).above(upper(x).minus(damping.adjointTimes(lower(x))));
    }

    @Override
    public Matrix timesE(Matrix x) {
        return upper(x).above(mass.times(lower(x)));
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return upper(x).above(mass.adjointTimes(lower(x)));
    }

    /** The methods of this package use real shifts only. */
    @Override
    public Solver factor(Complex alpha, Complex beta) {
        if (alpha.imaginary() != 0 || beta.imaginary() != 0) {
            throw new IllegalArgumentException("a second-order plant takes real shifts only");
        }
        return alpha.real() == 0 ? massSolver(beta.real()) : shiftedSolver(alpha.real(), beta.real());
    }

    private Solver massSolver(double beta) {
        SparseFactorization factors;
        try {
            factors = SparseFactorization.of(mass);
        } catch (SingularMatrixException singular) {
            throw new BadInputException("M is singular");
        }
        return new LargePencil.Factors(
                f -> upper(f).above(factors.solve(lower(f))).times(1 / beta),
                g -> upper(g).above(factors.solveAdjoint(lower(g))).times(1 / beta),
                factors.bytes(),
                0);
    }

    private Solver shiftedSolver(double alpha, double beta) {
        SparseMatrix corner = mass.times(beta).plus(-alpha, damping);
        SparseFactorization quadratic =
                SparseFactorization.of(stiffness.times(alpha * alpha).plus(beta, corner));
        UnaryOperator<Matrix> forward = f -> {
            Matrix position = quadratic.solve(corner.times(upper(f)).plus(-alpha, lower(f)));
            return position.above(upper(f).plus(-beta, position).times(1 / alpha));
        };
        UnaryOperator<Matrix> adjoint = g -> {
            Matrix second = quadratic.solveAdjoint(lower(g).times(beta).plus(-alpha, upper(g)));
            return lower(g).minus(corner.adjointTimes(second)).times(1 / alpha).above(second);
        };
        return new LargePencil.Factors(forward, adjoint, quadratic.bytes(), 0);
    }

    private Matrix upper(Matrix x) {
        return x.rowRange(0, mass.rows());
    }

    private Matrix lower(Matrix x) {
        return x.rowRange(mass.rows(), order());
    }
}
