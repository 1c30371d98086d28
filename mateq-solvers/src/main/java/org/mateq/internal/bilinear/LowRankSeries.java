package org.mateq.internal.bilinear;

import java.util.OptionalDouble;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.Adi;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.Separation;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/**
 * The stationary iteration for a low-rank generalized Lyapunov equation, as the series of its increments: each term
 * solves an ordinary equation whose constant is the N terms of the last. All are held to an absolute tolerance, so
 * they get cheaper as they shrink.
 */
public final class LowRankSeries {
    private static final int MOST_TERMS = 2000;

    /** ADI takes so many columns at a time, which bounds the width of a factor before its compression. */
    private static final int BATCH = 8;

    private static final double LARGEST_GROWTH = 1e60;

    private final SparseBilinear equation;
    private final ShiftedSystem system;
    private final Monitor monitor;
    private final double size;
    private final double amplification;

    /** A bound on the residual that truncations and inner solves have left. */
    private double neglected;

    /** The latest ratio of the norms of two terms, and the norm of the later one. */
    private double rate;

    private double lastNorm;

    private double firstNorm;
    private double normOfSum;

    /** A bound on the spectral norm of the error. */
    public record Bound(double value, boolean proved) {}

    public LowRankSeries(SparseBilinear equation, ShiftedSystem system, Monitor monitor) {
        this.equation = equation;
        this.system = system;
        this.monitor = monitor;
        size = equation.size();
        amplification = equation.amplification();
    }

    /** A factor of the sum, with about this relative residual. */
    Matrix sum(double tolerance) {
        double target = tolerance * size;
        int mostTerms = monitor.maxIterations(MOST_TERMS);
        Matrix total = nothing();
        Matrix term = nothing();
        Matrix constant = truncated(equation.b(), target / 100, 1);
        double rest = size;
        int rank = 0;
        for (int k = 0; rest > 0.3 * target; k++) {
            if (k == mostTerms) {
                throw monitor.notConverged(
                        "the series did not converge in " + mostTerms + " terms",
                        total,
                        equation.relativeResidual(total));
            }
            // These allowances add up to less than the target, unless rounding would swamp them.
            double allowance = Math.max(target / (20.0 * (k + 5)), 16 * Rounding.EPSILON * rest);
            Matrix next = solveLyapunov(constant, allowance);
            watchGrowth(term, next, rest);
            term = next;
            total = total.beside(term);
            if (total.columns() > 2 * rank + BATCH) {
                total = k == 0 ? total : truncated(total, allowance, amplification);
                rank = total.columns();
            }
            constant = noiseOf(term, allowance);
            double before = rest;
            rest = SignedFactor.of(constant).norm();
            // The terms of a nilpotent N may grow up to the last.
            rate = rate >= 1 && rest <= 0.3 * target ? rest / before : rate;
            monitor.step("fixed point", rest / size);
        }
        neglected += rest;
        Matrix z = truncated(total, target / 10, amplification);
        normOfSum = SignedFactor.of(z).norm();
        return z;
    }

    /** After {@link #sum}: the spectral norm of the solution. */
    double normOfSum() {
        return normOfSum;
    }

    /** After {@link #sum}: that of the solution without the N terms. */
    double normOfFirstTerm() {
        return firstNorm;
    }

    private Matrix solveLyapunov(Matrix constant, double allowance) {
        double share = allowance / Math.max(1, Math.ceilDiv(constant.columns(), BATCH));
        Matrix z = nothing();
        for (int from = 0; from < constant.columns(); from += BATCH) {
            Columns columns = Columns.kept(constant.rows());
            Adi adi = new Adi(
                    system,
                    SignedFactor.of(constant.columnRange(from, Math.min(from + BATCH, constant.columns()))),
                    columns);
            if (!adi.run(share, Adi.MOST_STEPS, (_, _) -> Parallel.stopIfInterrupted())) {
                throw new Breakdown("the ADI iteration did not converge in " + Adi.MOST_STEPS + " steps");
            }
            neglected += adi.residual().norm();
            z = truncated(z.beside(columns.factor().orElseThrow().z()), share, amplification);
        }
        return z;
    }

    /** A factor of {@code sum Ni Z Z' Ni'}, with its largest columns first. */
    private Matrix noiseOf(Matrix z, double allowance) {
        Matrix sum = nothing();
        for (SparseMatrix term : equation.terms()) {
            sum = truncated(
                    sum.beside(term.times(z)), allowance / equation.terms().size(), 1);
        }
        return sum;
    }

    /** Terms may grow for a while. They diverge once they keep their shape as they do. */
    private void watchGrowth(Matrix last, Matrix next, double rest) {
        SignedFactor before = SignedFactor.of(last);
        SignedFactor after = SignedFactor.of(next);
        double norm = after.norm();
        double lastRate = rate;
        rate = lastNorm > 0 ? norm / lastNorm : 0;
        lastNorm = norm;
        firstNorm = firstNorm > 0 ? firstNorm : norm;
        if (rate >= 1 - 1e-9) {
            double cosine = before.dot(after) / Math.sqrt(before.dot(before)) / Math.sqrt(after.dot(after));
            boolean steady = cosine > 1 - 1e-4 && Math.abs(rate - lastRate) <= 0.01 * (rate - 1) + 1e-9;
            if (steady) {
                throw MeanSquare.tooStrong(rate);
            }
        }
        if (!(rest <= LARGEST_GROWTH * size)) {
            throw new Breakdown("the terms of the series have grown by " + Rounding.twoDigits(LARGEST_GROWTH)
                    + ", as they do if the N terms are too strong for mean-square stability");
        }
    }

    /** Drops the eigenvalues of {@code Z Z'} that, magnified by the gain, cannot add more than this to the residual. */
    private Matrix truncated(Matrix z, double allowance, double gain) {
        neglected += allowance;
        return SignedFactor.of(z).compressed(allowance / gain).z();
    }

    /**
     * After {@link #sum}: a proved bound if the system is dissipative, and otherwise that of Manucci and Unger with the observed growth and an estimate of the true separation.
     */
    public Bound errorBound(double relativeResidual) {
        double residual = Math.max(neglected, relativeResidual * size);
        OptionalDouble proved = Dissipation.inverseNorm(equation);
        if (proved.isPresent()) {
            return new Bound(residual * proved.getAsDouble(), true);
        }
        double series =
                rate < 1 ? Math.max(1 / (1 - rate), Rounding.ratio(normOfSum, firstNorm)) : Double.POSITIVE_INFINITY;
        return new Bound(series * residual / Separation.estimate(system), false);
    }

    private Matrix nothing() {
        return Matrix.zeros(equation.b().rows(), 0);
    }
}
