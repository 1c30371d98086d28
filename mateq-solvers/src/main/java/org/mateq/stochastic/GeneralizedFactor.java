package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link LowRankGeneralizedLyapunov} equation, as {@code X = Z Z'}. */
public final class GeneralizedFactor implements Solution {
    private final Matrix z;
    private final ErrorBound errorBound;
    private final Report report;

    GeneralizedFactor(Matrix z, ErrorBound errorBound, Report report) {
        this.z = z;
        this.errorBound = errorBound;
        this.report = report;
    }

    /** The factor. */
    public Matrix z() {
        return z;
    }

    /** How far {@code Z Z'} can be from the exact solution. */
    public ErrorBound absoluteErrorBound() {
        return errorBound;
    }

    /**
     * The bound on the spectral norm of the error.
     *
     * @deprecated use {@link #absoluteErrorBound}
     */
    @Deprecated
    public ErrorBound errorBound() {
        return absoluteErrorBound();
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("Z", z()).toString();
    }
}
