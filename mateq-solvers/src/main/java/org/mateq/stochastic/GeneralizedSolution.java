package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link GeneralizedLyapunov} equation. */
public final class GeneralizedSolution implements Solution {
    private final Matrix x;
    private final ErrorBound errorBound;
    private final Report report;

    GeneralizedSolution(Matrix x, ErrorBound errorBound, Report report) {
        this.x = x;
        this.errorBound = errorBound;
        this.report = report;
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return x;
    }

    /** How far it can be from the exact one. */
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
        return Summary.of(this).with("X", x()).toString();
    }
}
