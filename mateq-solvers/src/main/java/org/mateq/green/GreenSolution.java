package org.mateq.green;

import org.mateq.Report;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link GreenEquation}. */
public final class GreenSolution {
    private final Matrix x;
    private final Matrix dual;
    private final Report report;

    GreenSolution(Matrix x, Matrix dual, Report report) {
        this.x = x;
        this.dual = dual;
        this.report = report;
    }

    /** The solution. */
    public Matrix x() {
        return x;
    }

    /** The solution of {@code Y + A Y^-1 B = Q}. */
    public Matrix dual() {
        return dual;
    }

    /** How they were found. */
    public Report report() {
        return report;
    }
}
