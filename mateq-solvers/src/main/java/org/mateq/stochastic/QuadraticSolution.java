package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.linalg.Matrix;

/** The checked, minimal semidefinite solution of a {@link QuadraticBilinear} equation. */
public final class QuadraticSolution {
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
    public Report report() {
        return report;
    }
}
