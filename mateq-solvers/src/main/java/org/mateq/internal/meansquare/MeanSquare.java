package org.mateq.internal.meansquare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Norms;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.TimeDomain;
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
            return Math.min(h.norm(), Norms.upperBound(h)) / margin;
        }

        /** The same, but sharp, for the map that also multiplies the solution by these factors on both sides. */
        public double inverseNorm(double[] factors) {
            double[] values = HermitianEigen.valuesOf(h.scaled(factors, factors));
            return values[values.length - 1] / margin;
        }
    }

    /** The spectral radius of the noise over the drift, and whether the power method had settled on it. */
    private record Radius(double value, boolean settled) {
        boolean showsInstability() {
            return settled && value > 1 - 1e-12;
        }
    }

    /**
     * The cheap test, which can only say yes: whether this X is such an H, by more than rounding. If so, a residual of
     * norm r changes a solution by at most {@code r X} over the margin, in the order of semidefinite matrices.
     */
    public static Optional<Certificate> provedBy(NoisyOperator operator, Matrix x) {
        if (!isDefinite(x)) {
            return Optional.empty();
        }
        Matrix decay = Matrix.zeros(x.rows(), x.rows());
        double[] margins = new double[x.rows()];
        for (Matrix term : operator.termsAt(x)) {
            decay = decay.minus(term);
            Arrays.setAll(margins, i -> margins[i] + MARGIN * term.entry(i, i).abs());
        }
        return Cholesky.of(decay.hermitianPart().minus(Matrix.diagonal(margins)))
                .map(factors -> new Certificate(
                        x, 1 / factors.solve(Matrix.identity(x.rows())).norm()));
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
            if (h.residual() > tolerance && !isHopeless(radius(solver))) {
                h = solver.solve(identity, tolerance);
            }
            double margin = 1 - h.residual() * Math.sqrt(n);
            return margin > 0.5 && isDefinite(h.x()) ? Optional.of(new Certificate(h.x(), margin)) : Optional.empty();
        } catch (Breakdown singular) {
            return Optional.empty();
        }
    }

    private static boolean isHopeless(Radius radius) {
        return radius.settled && radius.value > HOPELESS_RADIUS;
    }

    /** Whether there is evidence of instability. Without it or a certificate, stability is unknown. */
    public static boolean isRefuted(Splitting solver) {
        try {
            return solver.operator().unstablePole().isPresent()
                    || radius(solver).showsInstability()
                    || mapsIndefiniteBelowZero(solver);
        } catch (Breakdown singular) {
            return false;
        }
    }

    /** A pole that is not stable. One that is near the boundary, but inside by more than rounding, is no evidence. */
    public static Optional<Complex> unstablePole(TimeDomain time, Pencil pencil) {
        double scale = pencil.scale();
        if (Stability.of(time, pencil, scale) instanceof Stability.Stable) {
            return Optional.empty();
        }
        double noise = 16 * Rounding.EPSILON * scale;
        return pencil.eigenvalues().stream()
                .min(Comparator.comparingDouble(time::margin))
                .filter(pole -> time.margin(pole) <= noise);
    }

    /** Why the operator of a user's A and N terms has no certificate. */
    public static RuntimeException obstacle(Splitting solver, Monitor monitor) {
        Optional<Complex> pole = solver.operator().unstablePole();
        if (pole.isPresent()) {
            return unstableDrift(pole.get());
        }
        Radius radius = radius(solver);
        if (radius.showsInstability()) {
            return tooStrong(radius.value);
        }
        return mapsIndefiniteBelowZero(solver)
                ? new NoSolutionException("the N terms are too strong for mean-square stability")
                : monitor.notConverged(
                        "the equation is too ill-conditioned to tell whether it is mean-square stable",
                        null,
                        Double.NaN);
    }

    /** The power method can miss a radius just above 1, but a stable operator maps no indefinite H below zero. */
    private static boolean mapsIndefiniteBelowZero(Splitting solver) {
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

    /** By a power iteration that is damped against cycles. */
    private static Radius radius(Splitting solver) {
        Matrix x = solver.solveDrift(Matrix.identity(solver.operator().order()));
        double radius = 1;
        for (int k = 0; k < POWER_STEPS && radius > 0; k++) {
            Parallel.stopIfInterrupted();
            Matrix image = solver.solveDrift(solver.operator().noise().apply(x));
            double last = radius;
            radius = image.norm() / x.norm();
            if (k > 2 && Math.abs(radius - last) <= 1e-3 * Math.abs(radius - 1) + 1e-14) {
                return new Radius(radius, true);
            }
            x = image.times(1 / image.norm()).plus(0.25 / x.norm(), x);
        }
        return new Radius(radius, false);
    }

    private static boolean isDefinite(Matrix x) {
        return Double.isFinite(x.norm()) && Cholesky.isPositiveDefinite(x);
    }

    /** Whether no eigenvalue lies below zero by more than the slack. */
    public static boolean isSemidefinite(Matrix x, double slack) {
        return x.norm() == 0 || isDefinite(x.plus(slack, Matrix.identity(x.rows())));
    }
}
