package org.mateq.differential;

import java.util.List;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** {@code X(T) = Z D Z'}, the solution of a {@link Dre} at its horizon, and the gains on the way there. */
public final class DreSolution implements Solution {
    private final Factors.Spectral x;
    private final Matrix gain;
    private final List<Double> times;
    private final List<Matrix> gains;
    private final Report report;

    DreSolution(DifferentialSolver.Result result, List<Double> times) {
        gain = result.gain();
        this.times = times;
        x = result.x();
        gains = List.copyOf(result.gains());
        report = result.report();
    }

    /** The factor Z, whose columns are orthonormal. */
    public Matrix z() {
        return x.l();
    }

    /**
     * The factor.
     *
     * @deprecated use {@link #z}
     */
    @Deprecated
    public Matrix l() {
        return z();
    }

    /** The diagonal matrix of the eigenvalues of X that matter, largest first. */
    public Matrix d() {
        return x.d();
    }

    /** X itself, which is dense and formed at each call. */
    public Matrix x() {
        return x.dense();
    }

    /** {@code K(T) = R^-1 B'X(T) E}, with which the control begins. */
    public Matrix gain() {
        return gain;
    }

    /** The times given to {@link Dre#withGainsAt}. */
    public double[] times() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The gain at each of the {@link #times}. */
    public List<Matrix> gains() {
        return gains;
    }

    /** How it was found. The residual is the largest estimated relative error at those times and at T. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("D", d()).with("K", gain()).toString();
    }
}
