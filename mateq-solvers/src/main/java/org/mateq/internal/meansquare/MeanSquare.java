package org.mateq.internal.meansquare;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.Stability;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.IterativeSolution;

/** The test of mean-square stability: {@code L + P} is stable exactly if it maps some definite H to a negative one. */
public final class MeanSquare {
    private static final double MARGIN = 1e-10;
    private static final int POWER_STEPS = 40;
    private static final int QUICK_STEPS = 30;
    private static final double HOPELESS_RADIUS = 2;

    private MeanSquare() {}

    /** A definite H with {@code (L + P)(H) <= -margin I}. */
    public record Certificate(Matrix h, double margin) {
        /** A bound on the inverse of the operator in the spectral norm: a positive map has its norm at I. */
        public double inverseNorm() {
            double[] values = HermitianEigen.valuesOf(h);
            return values[values.length - 1] / margin;
        }
    }

    /** The cheap test, which can only say yes: whether this X is such an H, by more than rounding. */
    public static boolean isProvedBy(NoisyOperator operator, Matrix x) {
        if (!Cholesky.isPositiveDefinite(x)) {
            return false;
        }
        Matrix decay = Matrix.zeros(x.rows(), x.rows());
        double[] margins = new double[x.rows()];
        for (Matrix term : operator.termsAt(x)) {
            decay = decay.minus(term);
            Arrays.setAll(margins, i -> margins[i] + MARGIN * term.entry(i, i).abs());
        }
        return Cholesky.isPositiveDefinite(decay.hermitianPart().minus(Matrix.diagonal(margins)));
    }

    /** Solves roughly for the H that is mapped to -I. Nothing if the operator is unstable or too near to it to tell. */
    public static Optional<Certificate> certify(Splitting solver) {
        int n = solver.operator().order();
        Matrix identity = Matrix.identity(n);
        try {
            if (!isDefinite(solver.solveDrift(identity))) {
                return Optional.empty();
            }
            double tolerance = 0.2 / Math.sqrt(n);
            IterativeSolution h = solver.solve(identity, tolerance, QUICK_STEPS);
            // GMRES is slow on an operator that is far from stable, which the power method shows sooner.
            if (h.residual() > tolerance && radius(solver) < HOPELESS_RADIUS) {
                h = solver.solve(identity, tolerance);
            }
            double margin = 1 - h.residual() * Math.sqrt(n);
            return margin > 0.5 && isDefinite(h.x()) ? Optional.of(new Certificate(h.x(), margin)) : Optional.empty();
        } catch (Breakdown singular) {
            return Optional.empty();
        }
    }

    /** The certificate for the operator of a user's A and N terms, or the reason why there is none. */
    public static Certificate require(Splitting solver, Monitor monitor) {
        return certify(solver).orElseThrow(() -> obstacle(solver, monitor));
    }

    private static RuntimeException obstacle(Splitting solver, Monitor monitor) {
        return switch (solver.operator().driftStability()) {
            case Stability.Unstable(Complex pole) -> unstableDrift(pole);
            case Stability.Marginal(Complex pole) -> unstableDrift(pole);
            case Stability.Stable _ -> {
                double radius = radius(solver);
                if (radius > 1 - 1e-9) {
                    yield tooStrong(radius);
                }
                yield isRefuted(solver)
                        ? new NoSolutionException("the N terms are too strong for mean-square stability")
                        : monitor.notConverged(
                                "the equation is too ill-conditioned to tell whether it is mean-square stable",
                                null,
                                Double.NaN);
            }
        };
    }

    /** The power method can miss a radius just above 1, but a stable operator maps no indefinite H below zero. */
    private static boolean isRefuted(Splitting solver) {
        int n = solver.operator().order();
        Matrix identity = Matrix.identity(n);
        try {
            Matrix h = solver.solve(identity, 0.2 / Math.sqrt(n)).x();
            double defect = solver.operator().apply(h).plus(identity).norm();
            return defect < 0.5 && !isSemidefinite(h, MARGIN * h.norm());
        } catch (Breakdown singular) {
            return false;
        }
    }

    public static NoSolutionException unstableDrift(Complex pole) {
        return new NoSolutionException(
                "A has the eigenvalue " + pole + " and so is not stable, as it must be for X to be a Gramian");
    }

    public static NoSolutionException tooStrong(double radius) {
        return new NoSolutionException(String.format(
                Locale.ROOT,
                "the N terms are too strong for mean-square stability: they would have to be below about %.3g times their size",
                1 / Math.sqrt(radius)));
    }

    /** The spectral radius of the noise over the drift, by a power iteration that is damped against cycles. */
    private static double radius(Splitting solver) {
        Matrix x = solver.solveDrift(Matrix.identity(solver.operator().order()));
        double radius = 1;
        for (int k = 0; k < POWER_STEPS && radius > 0; k++) {
            Parallel.stopIfInterrupted();
            Matrix image = solver.solveDrift(solver.operator().noise().apply(x));
            double last = radius;
            radius = image.norm() / x.norm();
            if (k > 2 && Math.abs(radius - last) < 1e-3 * Math.abs(radius - 1)) {
                break;
            }
            x = image.times(1 / image.norm()).plus(0.25 / x.norm(), x);
        }
        return radius;
    }

    private static boolean isDefinite(Matrix x) {
        return Double.isFinite(x.norm()) && Cholesky.isPositiveDefinite(x);
    }

    /** Whether no eigenvalue lies below zero by more than the slack. */
    public static boolean isSemidefinite(Matrix x, double slack) {
        return x.norm() == 0 || isDefinite(x.plus(slack, Matrix.identity(x.rows())));
    }
}
