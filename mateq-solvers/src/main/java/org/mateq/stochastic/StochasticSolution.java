package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.linalg.Matrix;

/** The checked, mean-square stabilizing solution of a {@link StochasticCare} or a {@link StochasticDare}. */
public final class StochasticSolution {
    private final Matrix x;
    private final Matrix gain;
    private final Report report;

    StochasticSolution(Matrix x, Matrix gain, Report report) {
        this.x = x;
        this.gain = gain;
        this.report = report;
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return x;
    }

    /** The optimal gain K, for {@code u = -K x}. */
    public Matrix gain() {
        return gain;
    }

    /** How it was found. */
    public Report report() {
        return report;
    }
}
