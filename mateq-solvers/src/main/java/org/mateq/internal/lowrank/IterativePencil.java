package org.mateq.internal.lowrank;

import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.krylov.ConjugateGradients;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.sparse.Symmetry;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftedSolver;

/** Two sparse matrices whose combinations are solved by CG or GMRES, with no memory for factors. */
final class IterativePencil extends DerivedPencil {
    private static final double DEFAULT_TOLERANCE = 1e-13;
    private static final int RESTART = 60;
    private static final int MOST_STEPS = 20_000;

    private final ShiftedSolver solver;
    private final IterativeSolves solves;
    private final Matrix diagonalOfA;
    private final Matrix diagonalOfE;
    private final boolean hermitian;

    IterativePencil(SparseMatrix a, SparseMatrix e, LowRankSettings settings) {
        super(new MatrixPencil(a, e, Ordering.AUTO));
        solver = settings.solver();
        solves = new IterativeSolves(settings.solverTolerance().orElse(DEFAULT_TOLERANCE));
        diagonalOfA = diagonal(a);
        diagonalOfE = diagonal(e);
        hermitian = Symmetry.of(Storage.view(a)).hermitian()
                && Symmetry.of(Storage.view(e)).hermitian();
        if (solver == ShiftedSolver.CG && !hermitian) {
            throw new BadInputException("conjugate gradients need a symmetric A and E; use GMRES");
        }
    }

    private static Matrix diagonal(SparseMatrix matrix) {
        SparseMatrix.Builder column = SparseMatrix.builder(matrix.rows(), 1);
        matrix.forEach((i, j, real, imaginary) -> column.add(i, 0, i == j ? real : 0, i == j ? imaginary : 0));
        return column.build().toDense();
    }

    @Override
    public boolean isHermitian() {
        return hermitian;
    }

    @Override
    public double factorCost() {
        return 0;
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        Matrix moduli = diagonalOfA.times(alpha).plus(diagonalOfE.times(beta)).abs();
        Matrix jacobi = Matrix.generate(order(), 1, (i, _) -> moduli.get(i, 0) > 0 ? 1 / moduli.get(i, 0) : 1);
        // A complex shift makes even a symmetric pencil one for GMRES.
        boolean definite = solver == ShiftedSolver.CG && alpha.imaginary() == 0 && beta.imaginary() == 0;
        UnaryOperator<Matrix> forward =
                x -> timesA(x).times(alpha).plus(timesE(x).times(beta));
        UnaryOperator<Matrix> adjoint = x ->
                adjointTimesA(x).times(alpha.conjugate()).plus(adjointTimesE(x).times(beta.conjugate()));
        return new Factors(b -> solve(forward, jacobi, definite, b), b -> solve(adjoint, jacobi, definite, b), 0, 0);
    }

    private Matrix solve(UnaryOperator<Matrix> operator, Matrix jacobi, boolean definite, Matrix b) {
        if (definite) {
            ConjugateGradients cg = new ConjugateGradients(operator, jacobi::timesEntrywise);
            return solves.solve("CG", b, column -> cg.solve(column, solves.tolerance(), MOST_STEPS));
        }
        Gmres gmres = new Gmres(operator, jacobi::timesEntrywise, RESTART);
        return solves.solve("GMRES", b, column -> gmres.solve(column, solves.tolerance(), MOST_STEPS));
    }

    @Override
    public double meanSolverSteps() {
        return solves.meanSteps();
    }
}
