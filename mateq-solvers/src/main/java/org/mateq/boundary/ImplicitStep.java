package org.mateq.boundary;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.krylov.IterativeSolution;
import org.mateq.lowrank.Dynamics;

/** Solves with {@code E - h A} in one step after another, and checks and keeps count of every solve. */
final class ImplicitStep {
    private static final double DEFAULT_TOLERANCE = 1e-7;
    private static final int MOST_STEPS = 1000;
    private static final int RESTART = 200;

    /** The relative residual below which rounding may keep GMRES from going. */
    private static final double FLOOR = 1e-13;

    private static final double NOTABLE_DRIFT = 0.01;

    private final Formulation system;
    private final SparseMatrix matrix;
    private final StepSolver solver;
    private final Monitor monitor;

    /** Of the whole matrix for direct solves, and of E for GMRES. */
    private final Dynamics.Solver factors;

    private double lastResidual;
    private double worstResidual;
    private double sumOfResiduals;
    private double largestState;
    private long steps;
    private long solves;

    ImplicitStep(Formulation system, double h, StepSolver solver, Monitor monitor) {
        this.system = system;
        this.solver = solver;
        this.monitor = monitor;
        matrix = system.e().plus(-h, system.a());
        factors = system.pencil().factor(Complex.of(solver == StepSolver.DIRECT ? -h : 0), Complex.of(1));
    }

    Matrix solve(Matrix rightSide, Matrix guess) {
        if (!(rightSide.norm() < 1e150)) {
            throw new Breakdown("the field overflowed: the system is unstable, or its source too stiff");
        }
        Matrix x = solver == StepSolver.DIRECT ? direct(rightSide) : iterative(rightSide, guess);
        worstResidual = Math.max(worstResidual, lastResidual);
        solves++;
        return x;
    }

    /** Vx leaves out the rows that the multipliers of a constraint balance. */
    private Matrix direct(Matrix rightSide) {
        Matrix x = factors.solve(rightSide);
        lastResidual = Rounding.ratio(
                system.vx().times(rightSide.minus(matrix.times(x))).norm(), rightSide.norm());
        if (!(lastResidual <= Rounding.USABLE_RESIDUAL)) {
            throw new Breakdown("a time step left the residual " + Rounding.twoDigits(lastResidual));
        }
        return x;
    }

    private Matrix iterative(Matrix rightSide, Matrix guess) {
        Gmres gmres = new Gmres(v -> factors.solve(matrix.times(v)), v -> v, RESTART, system.e()::adjointTimes);
        double size = gmres.norm(factors.solve(rightSide));
        double tolerance = monitor.tolerance(DEFAULT_TOLERANCE);
        double target = Math.max(tolerance * (solver == StepSolver.GMRES ? Math.min(1, size) : size), FLOOR * size);
        Matrix x = size == 0 ? rightSide.times(0) : guess;
        Matrix start = residualOf(x, rightSide);
        IterativeSolution correction =
                gmres.solve(start, Rounding.ratio(target, gmres.norm(start)), monitor.maxIterations(MOST_STEPS));
        x = x.plus(correction.x());
        double residual = gmres.norm(residualOf(x, rightSide));
        lastResidual = Rounding.ratio(residual, size);
        if (!(residual <= target + 10 * FLOOR * size)) {
            throw new Breakdown("GMRES stopped at a residual of " + Rounding.twoDigits(lastResidual) + " after "
                    + correction.steps() + " steps; try the direct solver");
        }
        steps += correction.steps();
        sumOfResiduals += residual;
        largestState = Math.max(largestState, gmres.norm(x));
        return x;
    }

    private Matrix residualOf(Matrix x, Matrix rightSide) {
        return factors.solve(rightSide.minus(matrix.times(x)));
    }

    /** In a dissipative system, the residuals add up to a bound on the error that they cause. */
    void warnOfDrift() {
        if (sumOfResiduals > NOTABLE_DRIFT * largestState) {
            monitor.warn("the residuals of GMRES add up to " + Rounding.twoDigits(sumOfResiduals)
                    + ", beside a field of norm " + Rounding.twoDigits(largestState)
                    + ", which may be that far off; lower the tolerance");
        }
    }

    double lastResidual() {
        return lastResidual;
    }

    double worstResidual() {
        return worstResidual;
    }

    double meanSteps() {
        return (double) steps / solves;
    }
}
