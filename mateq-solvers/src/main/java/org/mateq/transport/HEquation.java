package org.mateq.transport;

import java.util.Arrays;
import java.util.function.Supplier;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code H(mu) = 1 + (c/2) mu H(mu) integral of H(t) / (mu + t) over [0, 1]}, Chandrasekhar's equation for isotropic
 * scattering with the albedo c. Of its two positive solutions the answer is the smaller.
 *
 * <p>With {@code F(x) = x - 1 / (1 - (c/2) sum of w_j d_i x_j / (d_i + d_j))} on the nodes d and weights w, the
 * residual is {@code |F(x)| / (|F(1)| + 1)}.
 */
public final class HEquation {
    private static final double TOLERANCE = 1e-12;
    private static final double QUADRATURE_ERROR = 1e-13;
    private static final int MOST_STEPS = 40;

    private final double albedo;
    private final Quadrature rule;
    private final boolean onMidpoints;

    private HEquation(double albedo, Quadrature rule, boolean onMidpoints) {
        this.albedo = albedo;
        this.rule = rule;
        this.onMidpoints = onMidpoints;
    }

    /** The continuous equation, whose solution gives H and its moments to a relative 1e-13. */
    public static HEquation of(double albedo) {
        if (!(albedo >= 0 && albedo <= 1)) {
            throw new BadInputException("the albedo c must lie between 0 and 1, but is " + albedo
                    + (albedo > 1 ? "; above 1 the equation has no real solution" : ""));
        }
        return new HEquation(albedo, Quadrature.graded(), false);
    }

    /** The equation with the integral replaced by the midpoint rule on so many points. */
    public HEquation onMidpoints(int points) {
        RequireReal.count("points n", points);
        Require.memory(24.0 * points, "the H-equation on " + points + " points");
        return new HEquation(albedo, Quadrature.midpoints(points), true);
    }

    /** Solves by the best method. */
    public HFunction solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public HFunction solve(Options options) {
        return solve(HMethod.AUTO, options);
    }

    /**
     * Solves by the given method. The continuous equation has only {@link HMethod#RESCALED}.
     *
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public HFunction solve(HMethod method, Options options) {
        HMethod chosen = method == HMethod.AUTO ? best() : method;
        requireFit(chosen);
        return Monitor.run(options, monitor -> {
            double[] ones = Vectors.ones(rule.size());
            double scale = defect(ones) + 1;
            double[] x = chosen == HMethod.RESCALED ? rescaled(ones, monitor) : newton(ones, scale, monitor);
            return checked(x, defect(x) / scale, monitor);
        });
    }

    private HMethod best() {
        if (onMidpoints && albedo == 1) {
            return HMethod.SHIFTED_NEWTON_ADI;
        }
        return onMidpoints && albedo <= 0.999999 ? HMethod.NEWTON_ADI : HMethod.RESCALED;
    }

    private void requireFit(HMethod method) {
        if (method != HMethod.RESCALED && !onMidpoints) {
            throw new BadInputException("the Newton-ADI methods work on midpoints, so they need their number n");
        }
        if (method == HMethod.SHIFTED_NEWTON_ADI && albedo != 1) {
            throw new BadInputException("shifted-newton-adi needs c = 1 exactly, but c is " + albedo);
        }
        if (method == HMethod.NEWTON_ADI && albedo == 1) {
            throw new BadInputException("newton-adi loses half the digits at c = 1; use shifted-newton-adi");
        }
    }

    private double[] newton(double[] ones, double scale, Monitor monitor) {
        String name = albedo == 1 ? "shifted-newton-adi" : "newton-adi";
        monitor.begin(name);
        NewtonAdi iteration = new NewtonAdi(albedo, rule.nodes());
        Supplier<double[]> step = albedo == 1 ? iteration::shiftedStep : iteration::step;
        double[] x = ones;
        double residual = defect(x) / scale;
        for (int k = 0; k < monitor.maxIterations(MOST_STEPS) && !isSettled(x, residual, monitor); k++) {
            x = step.get();
            residual = defect(x) / scale;
            monitor.step(name, residual);
        }
        return x;
    }

    /** At c = 1 the residual is the square of the error, so the mean must be right too. */
    private boolean isSettled(double[] x, double residual, Monitor monitor) {
        double tolerance = monitor.tolerance(TOLERANCE);
        return !(residual > tolerance) && (albedo < 1 || errorOfMean(x) <= tolerance);
    }

    private double errorOfMean(double[] x) {
        return Math.abs(rule.integral(x) / exactMean() - 1);
    }

    /** Iterates {@code 1 / H(mu) = sqrt(1 - c) + (c/2) integral of t H(t) / (mu + t)}, whose terms never cancel. */
    private double[] rescaled(double[] ones, Monitor monitor) {
        monitor.begin("rescaled");
        double[] x = ones;
        double change = 1;
        for (int k = 0; k < monitor.maxIterations(MOST_STEPS) && change > monitor.tolerance(1e-14) / 2; k++) {
            double[] previous = x;
            double[] moments = new double[x.length];
            Arrays.setAll(moments, i -> rule.nodes()[i] * previous[i]);
            double[] y = rule.cauchyIntegrals(moments);
            Arrays.setAll(y, i -> 1 / (Math.sqrt(1 - albedo) + albedo / 2 * y[i]));
            x = Vectors.scale(exactMean() / rule.integral(y), y);
            change = Vectors.largest(Vectors.combine(1, x, -1, previous)) / Vectors.largest(x);
            monitor.step("rescaled", change);
        }
        return x;
    }

    /** The mean of the smaller solution, under any quadrature. */
    private double exactMean() {
        return 2 / (1 + Math.sqrt(1 - albedo));
    }

    private double defect(double[] x) {
        double[] f = rule.cauchyIntegrals(x);
        Arrays.setAll(f, i -> x[i] - 1 / (1 - albedo / 2 * rule.nodes()[i] * f[i]));
        return Vectors.norm(f);
    }

    /** The mean tells the two solutions apart, and shows the error that a small residual hides near c = 1. */
    private HFunction checked(double[] x, double residual, Monitor monitor) {
        Matrix values = Matrix.ofColumnMajor(x.length, 1, x);
        double tolerance = monitor.tolerance(TOLERANCE);
        if (!(residual <= tolerance)) {
            throw monitor.notConverged(
                    "the relative residual stopped at " + Rounding.twoDigits(residual) + ", above "
                            + Rounding.twoDigits(tolerance),
                    values,
                    residual);
        }
        double error = errorOfMean(x);
        if (!(error <= 1e3 * tolerance)) {
            throw monitor.notConverged(
                    "the mean of H is off by " + Rounding.twoDigits(error) + "; so close to c = 1, use rescaled",
                    values,
                    residual);
        }
        // Apart from the mean, the equation is well-conditioned, and an entry is about as wrong as its defect.
        double estimate = Math.max(error, residual) + (onMidpoints ? 16 * Rounding.EPSILON : QUADRATURE_ERROR);
        return new HFunction(albedo, rule, x, monitor.report(residual, estimate));
    }
}
