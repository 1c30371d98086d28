package org.mateq.transport;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code s (I + X) P (Dm + Dp X) + b (Dm + X^2) - 2 X = 0}, the reflection of particles from a half-plane.
 *
 * <p>P is the nonnegative scattering kernel, and Dm and Dp are positive diagonal quadrature weights, each given as a
 * diagonal matrix, a vector or one number. The rates of backward and sideways scattering, b and s, are already divided
 * by one minus the forward rate. The answer is the minimal nonnegative X.
 */
public final class Transport {
    private static final String TOO_MUCH_SCATTERING =
            "b, s and P scatter more particles than arrive, so [D -C; -B A] is no M-matrix";

    private final Matrix p1;
    private final Matrix p2;
    private final double[] dm;
    private final double[] dp;
    private final double b;
    private final double s;
    private final boolean factored;

    private Transport(Matrix p1, Matrix p2, StoredMatrix dm, StoredMatrix dp, double b, double s, boolean factored) {
        this.p1 = p1;
        this.p2 = p2;
        this.dm = weights("Dm", dm, p1.rows());
        this.dp = weights("Dp", dp, p1.rows());
        this.b = rate("b", b);
        this.s = rate("s", s);
        this.factored = factored;
    }

    /** The equation with a dense kernel. */
    public static Transport of(StoredMatrix p, StoredMatrix dm, StoredMatrix dp, double b, double s) {
        Matrix identity = Matrix.identity(Require.square("P", p));
        Require.denseMemory(p, "transport equation");
        return new Transport(kernel("P", p), identity, dm, dp, b, s, false);
    }

    /** The equation with {@code P = P1 P2}. If b = 0, the solution is factored too, and nothing is n x n. */
    public static Transport ofFactors(
            StoredMatrix p1, StoredMatrix p2, StoredMatrix dm, StoredMatrix dp, double b, double s) {
        if (p2.rows() != p1.columns() || p2.columns() != p1.rows() || p1.rows() == 0 || p1.columns() == 0) {
            throw new BadInputException("P1 and P2 must be n x r and r x n, but are " + p1.rows() + " x " + p1.columns()
                    + " and " + p2.rows() + " x " + p2.columns());
        }
        return new Transport(kernel("P1", p1), kernel("P2", p2), dm, dp, b, s, true);
    }

    private static Matrix kernel(String name, StoredMatrix matrix) {
        return MMatrix.requireNonnegative(name, matrix, ", which a scattering kernel cannot be");
    }

    private static double rate(String name, double rate) {
        if (!(rate >= 0 && Double.isFinite(rate))) {
            throw new BadInputException("the rate " + name + " must be finite and not negative, but is " + rate);
        }
        return rate;
    }

    private static double[] weights(String name, StoredMatrix given, int n) {
        boolean isVector = Math.min(given.rows(), given.columns()) == 1;
        int length = Math.max(given.rows(), given.columns());
        if (!(isVector ? length == n || length == 1 : given.rows() == n && given.columns() == n)) {
            throw new BadInputException(name + " must hold " + n + " weights, as a vector or a diagonal, but is "
                    + given.rows() + " x " + given.columns());
        }
        double[] weights = new double[n];
        Require.finite(name, given).forEach((i, j, real, imaginary) -> {
            if (imaginary != 0 || (!isVector && i != j && real != 0)) {
                throw new BadInputException(name + " must be real and diagonal");
            }
            weights[Math.max(i, j)] += real;
        });
        if (length == 1) {
            Arrays.fill(weights, weights[0]);
        }
        for (int i = 0; i < n; i++) {
            if (weights[i] <= 0) {
                throw new BadInputException(
                        "weight " + (i + 1) + " of " + name + " must be positive, but is " + weights[i]);
            }
        }
        return weights;
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public TransportSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public TransportSolution solve(Options options) {
        return solve(TransportMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws BadInputException if the equation has no M-matrix, or the method does not fit b and s
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public TransportSolution solve(TransportMethod method, Options options) {
        return Monitor.run(options, monitor -> switch (method) {
            case AUTO -> automatically(monitor);
            case DOUBLING, NEWTON, FIXED_POINT -> dense(method, monitor);
            case SI, MSI, NBJ, NBGS, REDUCTION -> lowRank(method, monitor);
            case CLOSED_FORM -> closedForm(monitor);
        });
    }

    private TransportSolution automatically(Monitor monitor) {
        if (factored && b == 0 && s > 0) {
            return lowRank(TransportMethod.REDUCTION, monitor);
        }
        return s == 0 ? closedForm(monitor) : dense(TransportMethod.AUTO, monitor);
    }

    private TransportSolution dense(TransportMethod method, Monitor monitor) {
        int n = dm.length;
        Require.memory(25.0 * n * n, "a dense transport equation of order " + n);
        Matrix scattering = p1.times(p2).times(s);
        Matrix sPDm = scattering.scaledColumns(dm);
        Matrix sPDp = scattering.scaledColumns(dp);
        NareProblem problem = new NareProblem(
                sPDp.times(-1).plusIdentity(),
                sPDm.plus(b, Matrix.diagonal(dm)),
                sPDp.plus(b, Matrix.identity(n)),
                sPDm.times(-1).plusIdentity());
        ScaledNare equation = ScaledNare.of(problem, TOO_MUCH_SCATTERING);
        NareSolver solver = new NareSolver(equation, monitor);
        double[] ones = Vectors.ones(n);
        Ladder.Checked<Matrix> checked = method == TransportMethod.FIXED_POINT
                ? solver.solve(Corrections.fixedPoint(ones, ones))
                : solver.solve(NareMethod.valueOf(method.name()));
        return new TransportSolution(
                checked.answer(), null, dm, dp, equation.regime().isNearCritical(), checked.report());
    }

    private TransportSolution lowRank(TransportMethod method, Monitor monitor) {
        if (b != 0) {
            throw new BadInputException(Monitor.nameOf(method) + " needs b = 0, but b is " + b);
        }
        LowRankTransport equation =
                new LowRankTransport(p1, p2.scaledColumns(dm), p2.scaledColumns(dp), s, TOO_MUCH_SCATTERING);
        LowRankTransport.Factors x = method == TransportMethod.REDUCTION
                ? equation.byReduction(monitor)
                : equation.byIteration(method, monitor);
        boolean nearCritical = equation.regime().isNearCritical();
        return new TransportSolution(
                x.u().times(s / 2), x.v().adjoint(), dm, dp, nearCritical, equation.conclude(x, monitor));
    }

    /** The smaller root of {@code b x^2 - 2 x + b dm = 0}, in the form that does not cancel. */
    private TransportSolution closedForm(Monitor monitor) {
        if (s != 0) {
            throw new BadInputException("the closed form needs s = 0, but s is " + s);
        }
        monitor.begin("closed-form");
        SparseMatrix.Builder x = SparseMatrix.builder(dm.length, dm.length);
        double residual = 0;
        double leastDiscriminant = 1;
        for (int i = 0; i < dm.length; i++) {
            double discriminant = 1 - b * b * dm[i];
            if (discriminant < -4 * Rounding.EPSILON) {
                throw new BadInputException(TOO_MUCH_SCATTERING);
            }
            double root = b * dm[i] / (1 + Math.sqrt(Math.max(0, discriminant)));
            double gained = b * (dm[i] + root * root);
            residual = Math.max(residual, Rounding.ratio(Math.abs(gained - 2 * root), gained + 2 * root));
            leastDiscriminant = Math.clamp(discriminant, Rounding.EPSILON, leastDiscriminant);
            x.add(i, i, root);
        }
        double error = 2 * Rounding.EPSILON / Math.sqrt(leastDiscriminant);
        return new TransportSolution(
                x.build(), null, dm, dp, leastDiscriminant < 1e-8, monitor.report(residual, error));
    }
}
