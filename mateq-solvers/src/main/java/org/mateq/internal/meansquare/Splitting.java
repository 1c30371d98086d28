package org.mateq.internal.meansquare;

import java.util.function.UnaryOperator;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.SquaredSmith;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.krylov.IterativeSolution;

/** Solves {@code L(X) + P(X) + C = 0} by solves with the drift L alone, which all use one factorization. */
public final class Splitting {
    private static final int MOST_GMRES_STEPS = 600;
    private static final int MOST_LAGGED_STEPS = 10_000;
    private static final int MOST_DOUBLINGS = 60;

    /** GMRES restarts sooner when its basis would outgrow this many doubles. */
    private static final double BASIS_BUDGET = 0x1p24;

    private final NoisyOperator operator;
    private final UnaryOperator<Matrix> driftSolver;

    private Splitting(NoisyOperator operator, UnaryOperator<Matrix> driftSolver) {
        this.operator = operator;
        this.driftSolver = driftSolver;
    }

    public static Splitting bySchurForm(NoisyOperator operator) {
        return new Splitting(operator, BartelsStewart.of(operator.drift())::solve);
    }

    /** With Lyapunov doubling, for which the drift must be stable. */
    public static Splitting byDoubling(NoisyOperator operator) {
        SquaredSmith smith = new SquaredSmith(operator.drift(), MOST_DOUBLINGS);
        return new Splitting(operator, constant -> smith.solve(constant, 1e-13, Monitor.silent()));
    }

    public NoisyOperator operator() {
        return operator;
    }

    /** The same drift, already factored, with another noise. */
    public Splitting withNoise(UnaryOperator<Matrix> noise, boolean complex) {
        return new Splitting(new NoisyOperator(operator.drift(), noise, complex || operator.isComplex()), driftSolver);
    }

    /** The solution of {@code L(X) + C = 0}. */
    public Matrix solveDrift(Matrix constant) {
        return driftSolver.apply(constant);
    }

    /** Sums the series of drift solves, which converges if the operator is stable, to this share of C. */
    public Matrix solveByLagging(Matrix constant, double tolerance) {
        Matrix x = Matrix.zeros(constant.rows(), constant.rows());
        Matrix rest = constant;
        for (int k = 0; k < MOST_LAGGED_STEPS && rest.norm() > tolerance * constant.norm(); k++) {
            Parallel.stopIfInterrupted();
            Matrix term = solveDrift(rest);
            x = x.plus(term);
            rest = operator.noise().apply(term);
        }
        return x;
    }

    /** GMRES, preconditioned by the drift. It may stop short of the tolerance, which is a share of C. */
    public IterativeSolution solve(Matrix constant, double tolerance) {
        return solve(constant, tolerance, MOST_GMRES_STEPS);
    }

    public IterativeSolution solve(Matrix constant, double tolerance, int mostSteps) {
        int n = operator.order();
        boolean complex = operator.isComplex() || constant.isComplex();
        Gmres gmres = new Gmres(
                v -> packed(operator.apply(unpacked(v, complex))).times(-1),
                v -> packed(solveDrift(unpacked(v, complex))),
                Math.clamp((long) (BASIS_BUDGET / n / n), 10, n < 100 ? 100 : 30));
        IterativeSolution found = gmres.solve(packed(constant), tolerance, mostSteps);
        return new IterativeSolution(unpacked(found.x(), complex), found.residual(), found.steps());
    }

    /** The real part of a Hermitian matrix is symmetric and the imaginary part skew, so their sum loses nothing. */
    private static Matrix packed(Matrix x) {
        Matrix real = x.isComplex() ? x.real().plus(x.imaginary()) : x;
        return Matrix.ofColumnMajor(x.rows() * x.rows(), 1, real.toColumnMajor());
    }

    private Matrix unpacked(Matrix vector, boolean complex) {
        Matrix whole = Matrix.ofColumnMajor(operator.order(), operator.order(), vector.toColumnMajor());
        Matrix symmetric = whole.hermitianPart();
        return complex
                ? Matrix.complex(symmetric, whole.minus(whole.transposed()).times(0.5))
                : symmetric;
    }
}
