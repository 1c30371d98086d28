package org.mateq.internal.lowrank;

import org.mateq.internal.Judgement;
import org.mateq.Options;
import java.util.List;
import java.util.Optional;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;

/**
 * {@code A X E' + E X A' + W W' - L L' = 0} with {@code L = E X B + S}, and the check of an answer to it. It is a
 * Lyapunov equation if B has no columns, and the adjoint of the usual Riccati equation otherwise. W and S must have been
 * projected.
 */
public final class LowRankEquation {
    public static final double DEFAULT_TOLERANCE = 1e-10;

    private static final int PROBES = 3;
    private static final int POWER_STEPS = 4;

    private final ShiftedSystem system;
    private final Matrix w;
    private final Matrix b;
    private final Matrix s;
    private final double size;

    /** An answer with its relative residual, and with L as it follows from X. */
    public record Checked(Optional<SignedFactor> factor, Matrix gain, double residual) {}

    public LowRankEquation(ShiftedSystem system, Matrix w, Matrix b, Matrix s) {
        this.system = system;
        this.w = w;
        this.b = b;
        this.s = s;
        size = Math.max(SignedFactor.of(w).norm(), s.norm() == 0 ? 0 : SignedFactor.of(s).norm());
    }

    public static LowRankEquation lyapunov(ShiftedSystem system, Matrix w) {
        Matrix none = Matrix.zeros(w.rows(), 0);
        return new LowRankEquation(system, w, none, none);
    }

    public ShiftedSystem system() {
        return system;
    }

    public Matrix b() {
        return b;
    }

    public Matrix s() {
        return s;
    }

    /** The spectral norm that residuals are relative to. */
    public double size() {
        return size;
    }

    public boolean isReal() {
        return !system.pencil().isComplex() && !w.isComplex() && !b.isComplex() && !s.isComplex();
    }

    /** The residual of {@code X = 0}. */
    public SignedFactor constant() {
        SignedFactor plain = SignedFactor.of(w);
        if (s.norm() == 0) {
            return w.columns() > w.rows() ? plain.compressed(0) : plain;
        }
        return plain.plus(SignedFactor.of(s).times(-1)).compressed(64 * Rounding.EPSILON * size);
    }

    /** The residual, a little below the tolerance, at which an iteration can stop and expect to pass the check. */
    public double target(double tolerance) {
        return (system.settings().compression() ? 0.5 : 0.9) * tolerance * size;
    }

    /** A place for X that keeps just enough of it for the gain and the check. */
    public Columns sketch() {
        return Columns.sketched(probesFor(Entries.probe(w.rows(), PROBES)));
    }

    /**
     * Recomputes the residual from X. On random probes it is compared with the one that the iteration carried, whose
     * norm is known; if they differ much, the power method finds the norm itself.
     */
    public Checked check(Columns x, SignedFactor carried) {
        Matrix v = Entries.probe(w.rows(), PROBES);
        Optional<SignedFactor> factor = x.factor();
        Matrix products = factor.map(z -> z.times(probesFor(v))).orElseGet(x::sketch);
        Matrix gain = gainFrom(products);
        Matrix image = residualTimes(v, products);
        double deviation = image.minus(carried.times(v)).norm() / Math.sqrt(PROBES);
        double norm = carried.norm();
        boolean close = deviation <= 0.1 * norm || factor.isEmpty() || !Double.isFinite(deviation);
        return new Checked(factor, gain, relative(close ? norm + deviation : powerMethod(factor.get(), image), gain));
    }

    /** Checks an X of which nothing else is known. */
    public Checked check(SignedFactor x) {
        Matrix v = Entries.probe(w.rows(), 2 * PROBES);
        Matrix products = x.times(probesFor(v));
        Matrix image = residualTimes(v, products);
        Matrix gain = gainFrom(products);
        return new Checked(Optional.of(x), gain, Double.isFinite(image.norm()) ? relative(powerMethod(x, image), gain) : Double.NaN);
    }

    /** The verdict on any X by its residual, and by whether it keeps to the constraint. */
    public Judgement judge(SignedFactor x, Options options) {
        Judgement judgement = Judgement.ofResidual(check(x).residual, options);
        Matrix sample = system.pencil().timesE(x.times(Entries.probe(w.rows(), PROBES)));
        boolean allowed = sample.minus(system.project(sample)).norm() <= Rounding.USABLE_RESIDUAL * sample.norm();
        return allowed ? judgement : judgement.rejected("Z violates the constraint");
    }

    /** Compresses the answer if that was asked for, or if it is wider than it is tall, as far as the tolerance allows. */
    public Checked compressed(Checked answer, double tolerance) {
        SignedFactor x = answer.factor.orElse(SignedFactor.of(Matrix.zeros(0, 0)));
        boolean wide = x.columns() > x.z().rows();
        if (answer.factor.isEmpty() || !(system.settings().compression() || wide || !x.isSemidefinite())) {
            return answer;
        }
        SignedFactor orthogonal = x.compressed(0);
        double largest = orthogonal.norm();
        for (double share = tolerance; share > 1e-24 && (system.settings().compression() || !x.isSemidefinite()); share /= 30) {
            Checked shorter = check(orthogonal.withoutColumnsBelow(Math.sqrt(share * largest)));
            if (shorter.residual <= Math.max(0.95 * tolerance, 1.05 * answer.residual)) {
                return shorter;
            }
        }
        return check(orthogonal);
    }

    /** The report on an answer, which must meet the tolerance, or come near the default one. */
    public static Report conclude(Checked answer, Matrix lastIterate, Monitor monitor) {
        double residual = answer.residual;
        if (!(residual <= monitor.tolerance(Rounding.USABLE_RESIDUAL))) {
            throw monitor.notConverged(monitor.shortfall(residual), lastIterate, residual);
        }
        if (residual > monitor.tolerance(DEFAULT_TOLERANCE)) {
            monitor.warn("rounding keeps the relative residual at " + Rounding.twoDigits(residual));
        }
        return monitor.report(residual);
    }

    private double relative(double norm, Matrix gain) {
        return Rounding.ratio(norm, size > 0 ? size : SignedFactor.of(gain).norm());
    }

    private double powerMethod(SignedFactor x, Matrix start) {
        Matrix image = start;
        for (int step = 0; step < POWER_STEPS; step++) {
            Matrix v = Qr.of(image).q();
            image = residualTimes(v, x.times(probesFor(v)));
        }
        return Svd.norm(Qr.of(image).r());
    }

    /** What X must be multiplied by for {@link #residualTimes}. */
    private Matrix probesFor(Matrix v) {
        Matrix allowed = system.projectAdjoint(v);
        return Matrix.sideBySide(List.of(system.pencil().adjointTimesE(allowed), system.pencil().adjointTimesA(allowed), b));
    }

    private Matrix gainFrom(Matrix products) {
        return system.pencil().timesE(products.columnRange(products.columns() - b.columns(), products.columns())).plus(s);
    }

    private Matrix residualTimes(Matrix v, Matrix products) {
        int k = v.columns();
        Matrix linear = system.pencil().timesA(products.columnRange(0, k)).plus(system.pencil().timesE(products.columnRange(k, 2 * k)));
        return system.project(linear).plus(SignedFactor.of(w).times(v)).minus(SignedFactor.of(gainFrom(products)).times(v));
    }
}
