package org.mateq.green;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link GreenEquation}. */
public final class GreenSolution implements Solution {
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
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("X", x()).toString();
    }
}
