package org.mateq.internal.lowrank;

import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.krylov.IterativeSolution;
import org.mateq.linalg.sparse.Selection;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;

/**
 * A flow whose systems {@code [F G; G' 0]} with {@code F = alpha A + beta E} are solved by Weichelt's GMRES. It is
 * preconditioned on the left by {@code [F 0; G' -S]}, where S approximates the Schur complement, so only F is factored.
 * Solves with E stay direct: they project each solution onto the constraint, and serve to check the answer.
 */
final class SaddleGmresPencil extends DerivedPencil {
    private static final double DEFAULT_TOLERANCE = 1e-12;
    private static final int RESTART = 120;
    private static final int MOST_STEPS = 1200;

    private final LargePencil velocity;
    private final SparseMatrix g;
    private final SchurApproximation schur;
    private final IterativeSolves solves;

    private SaddleGmresPencil(IndexTwoPencil direct, SchurApproximation schur, double tolerance) {
        super(direct);
        this.schur = schur;
        velocity = direct.base;
        g = direct.a.a12();
        solves = new IterativeSolves(tolerance);
    }

    static SaddleGmresPencil of(SparseMatrix a, SparseMatrix g, SparseMatrix e, LowRankSettings settings) {
        PressureSpace pressure = settings.pressure()
                .orElseThrow(() -> new BadInputException("GMRES on a system with a constraint needs the pressure"
                        + " matrices Mp and Sp and the viscosity nu of a flow; or use the direct solver"));
        Require.columnsLike("Mp", pressure.mass(), "G", g);
        Selection kept = IndexTwoPencil.independentColumns(g);
        return new SaddleGmresPencil(
                IndexTwoPencil.of(a, g, kept, e, settings.ordering()),
                new SchurApproximation(pressure, kept),
                settings.solverTolerance().orElse(DEFAULT_TOLERANCE));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        if (alpha.abs() == 0) {
            return base.factor(alpha, beta);
        }
        Factors f = velocity.factor(alpha, beta);
        UnaryOperator<Matrix> forward = r -> schur.solve(alpha, beta, r);
        UnaryOperator<Matrix> adjoint = r -> schur.solve(alpha.conjugate(), beta.conjugate(), r);
        // A divergence that is left in a solution would stay in the residual of ADI for good, and stall it.
        Factors mass = base.factor(Complex.of(0), Complex.of(1));
        return new Factors(
                b -> mass.solve(timesE(solve(f.forward(), forward, b))),
                b -> mass.solveAdjoint(adjointTimesE(solve(f.adjoint(), adjoint, b))),
                f.bytes(),
                0);
    }

    private Matrix solve(UnaryOperator<Matrix> inverseOfF, UnaryOperator<Matrix> inverseOfS, Matrix b) {
        return solves.solve("GMRES", b, column -> gmres(inverseOfF, inverseOfS, column));
    }

    private IterativeSolution gmres(UnaryOperator<Matrix> inverseOfF, UnaryOperator<Matrix> inverseOfS, Matrix b) {
        int n = order();
        // The preconditioner cancels the product with F, so a step takes one solve with it and no product.
        UnaryOperator<Matrix> preconditioned = x -> {
            Matrix pushed = inverseOfF.apply(g.times(x.rowRange(n, x.rows())));
            return x.rowRange(0, n).plus(pushed).above(inverseOfS.apply(g.adjointTimes(pushed)));
        };
        Matrix free = inverseOfF.apply(b);
        IterativeSolution whole = new Gmres(preconditioned, UnaryOperator.identity(), RESTART)
                .solve(free.above(inverseOfS.apply(g.adjointTimes(free))), solves.tolerance(), MOST_STEPS);
        return new IterativeSolution(whole.x().rowRange(0, n), whole.residual(), whole.steps());
    }

    @Override
    public boolean isHermitian() {
        return velocity.isHermitian();
    }

    @Override
    public boolean isDissipative() {
        return base.isDissipative();
    }

    /** Beside the many steps of a solve, the factorization of F counts for little. */
    @Override
    public double factorCost() {
        return 0.1;
    }

    @Override
    public double meanSolverSteps() {
        return solves.meanSteps();
    }
}
