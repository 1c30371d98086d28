package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code A X E' + E X A' + W W' - L L' = 0} with {@code L = E X B + S}, and the check of an answer to it. It is a
 * Lyapunov equation if B has no columns, and the adjoint of the usual Riccati equation otherwise. W and S must have been
 * projected.
 */
public final class LowRankEquation {
    public static final double DEFAULT_TOLERANCE = 1e-10;

    private static final int PROBES = 3;
    private static final int POWER_STEPS = 4;

    /** A projection sees only a part of the error. */
    private static final double SAFETY = 1.5;

    /** A diagonal entry of X counts as at least this share of the largest. */
    private static final double JUDGED_ROWS = 1e-4;

    /** The same where the error equation is solved on all states, and so is right in small rows too. */
    private static final double JUDGED_ROWS_IF_WHOLE = 1e-7;

    /** A gain that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    private final ShiftedSystem system;
    private final Matrix w;
    private final Matrix b;
    private final Matrix s;
    private final double size;

    /**
     * An answer, with L as it follows from X.
     *
     * @param carried the relative residual that the iteration believes it has, and 0 if there was none
     * @param lack about what the exact X has beyond this one
     * @param error the estimated relative error of the worst row of X or L
     */
    public record Checked(
            Optional<SignedFactor> factor,
            Matrix gain,
            double residual,
            double carried,
            SignedFactor lack,
            double error) {}

    public LowRankEquation(ShiftedSystem system, Matrix w, Matrix b, Matrix s) {
        this.system = system;
        this.w = w;
        this.b = b;
        this.s = s;
        size = Math.max(
                SignedFactor.of(w).norm(),
                s.norm() == 0 ? 0 : SignedFactor.of(s).norm());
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

    /** The spectral norm of the constant term. */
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
        return target(tolerance, size);
    }

    /** The same for a tolerance that is relative to another size. */
    public double target(double tolerance, double relativeTo) {
        return (system.settings().compression() ? 0.5 : 0.9) * tolerance * relativeTo;
    }

    /** The order of magnitude of each row of Z in a Lyapunov equation, from one solve for every two decades of poles. */
    public double[] rowSizes() {
        int count = (int) Math.ceil(Math.log10(2 * system.scale() / system.slowest()) / 2);
        List<Matrix> blocks = new ArrayList<>();
        for (Complex shift : new Wachspress(0.7391 * system.slowest(), 1.37 * system.scale()).shifts(count)) {
            blocks.add(system.solve(shift, w).times(Math.sqrt(shift.abs())));
        }
        return Entries.rowNorms(Matrix.sideBySide(blocks));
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
        Matrix image = residualTimes(v, products);
        Matrix difference = image.minus(carried.times(v));
        double deviation = difference.norm() / Math.sqrt(PROBES);
        double norm = carried.norm();
        boolean close = deviation <= 0.1 * norm;
        if (factor.isPresent() && !close && Double.isFinite(deviation)) {
            return checkedInFull(factor.get(), products, image, norm);
        }
        // On average, the probes times their transpose are a multiple of the identity.
        UnaryOperator<Matrix> timesResidual = block -> carried.times(block)
                .plus(1.0 / PROBES, difference.times(v.adjoint().times(block)));
        Matrix directions = close ? image.columnRange(0, Math.min(PROBES, carried.columns())) : image;
        return estimated(factor, products, new Residual(timesResidual, directions, norm + deviation, norm));
    }

    /** Checks an X of which nothing else is known. */
    public Checked check(SignedFactor x) {
        Matrix v = Entries.probe(w.rows(), 2 * PROBES);
        Matrix products = x.times(probesFor(v));
        return checkedInFull(x, products, residualTimes(v, products), 0);
    }

    /** Whether X keeps to the constraint. */
    boolean allows(SignedFactor x) {
        Matrix sample = system.pencil().timesE(x.times(Entries.probe(w.rows(), PROBES)));
        return sample.minus(system.project(sample)).norm() <= Rounding.USABLE_RESIDUAL * sample.norm();
    }

    private record Residual(UnaryOperator<Matrix> times, Matrix image, double norm, double carriedNorm) {}

    private Checked checkedInFull(SignedFactor x, Matrix products, Matrix image, double carriedNorm) {
        double norm = Double.isFinite(image.norm()) ? powerMethod(x, image) : Double.NaN;
        UnaryOperator<Matrix> times = block -> residualTimes(block, x.times(probesFor(block)));
        return estimated(
                Optional.of(x), products, new Residual(times, image.columnRange(0, PROBES), norm, carriedNorm));
    }

    private Checked estimated(Optional<SignedFactor> x, Matrix products, Residual residual) {
        Matrix gain = gainFrom(products);
        // The gain of an unstable plant stays large however small its weight, and so does the rounding of its term.
        double terms = Math.max(size, SignedFactor.of(gain).norm());
        double relative = Rounding.ratio(residual.norm, terms);
        double carried = Rounding.ratio(residual.carriedNorm, terms);
        Optional<SignedFactor> lack = Double.isFinite(relative) ? lackOf(gain, residual) : Optional.empty();
        if (lack.isEmpty()) {
            return new Checked(x, gain, relative, carried, SignedFactor.of(w.times(0)), Double.POSITIVE_INFINITY);
        }
        double ofX = x.map(z -> errorOfRows(z, lack.get())).orElse(0.0);
        double error = SAFETY * Math.max(ofX, errorOfGain(gain, products, lack.get())) + 4 * Rounding.EPSILON;
        return new Checked(x, gain, relative, carried, lack.get(), error);
    }

    private Optional<SignedFactor> lackOf(Matrix gain, Residual residual) {
        try {
            return Optional.of(ErrorEquation.solve(closedBy(gain), residual.times, residual.image));
        } catch (Breakdown singularLoop) {
            return Optional.empty();
        }
    }

    /** The closed loop of the gain L. */
    public ShiftedSystem closedBy(Matrix gain) {
        return system.plus(gain.times(-1), b);
    }

    private static double errorOfRows(SignedFactor x, SignedFactor lack) {
        double[] sizes = x.diagonalBound();

        double share = sizes.length <= ErrorEquation.WHOLE_SPACE ? JUDGED_ROWS_IF_WHOLE : JUDGED_ROWS;
        return Rounding.worstRatio(lack.diagonalBound(), sizes, share * Vectors.largest(sizes));
    }

    private double errorOfGain(Matrix gain, Matrix products, SignedFactor lack) {
        Matrix change = system.pencil().timesE(lack.times(b));
        if (change.norm() == 0) {
            return 0;
        }
        double terms = products.columnRange(0, PROBES).norm() / Math.sqrt(PROBES) * b.norm();
        double[] sizes = IntStream.range(0, gain.columns())
                .mapToDouble(j -> gain.columnRange(j, j + 1).maxNorm())
                .toArray();
        double error = Refinement.errorOf(new Grading(Vectors.ones(gain.rows()), sizes), change);
        return Math.min(error, change.norm() / (CANCELLED * terms));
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
        return Matrix.sideBySide(
                List.of(system.pencil().adjointTimesE(allowed), system.pencil().adjointTimesA(allowed), b));
    }

    private Matrix gainFrom(Matrix products) {
        return system.pencil()
                .timesE(products.columnRange(products.columns() - b.columns(), products.columns()))
                .plus(s);
    }

    private Matrix residualTimes(Matrix v, Matrix products) {
        int k = v.columns();
        Matrix linear = system.pencil()
                .timesA(products.columnRange(0, k))
                .plus(system.pencil().timesE(products.columnRange(k, 2 * k)));
        return system.project(linear)
                .plus(SignedFactor.of(w).times(v))
                .minus(SignedFactor.of(gainFrom(products)).times(v));
    }
}
