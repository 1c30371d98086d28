package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked, minimal semidefinite solution of a {@link QuadraticBilinear} equation. */
public final class QuadraticSolution implements Solution {
    private final Matrix x;
    private final Report report;

    QuadraticSolution(Matrix x, Report report) {
        this.x = x;
        this.report = report;
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return x;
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
