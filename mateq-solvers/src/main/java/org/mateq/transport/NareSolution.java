package org.mateq.transport;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked minimal solution of a {@link Nare}. */
public final class NareSolution implements Solution {
    private final Matrix x;
    private final Report report;

    NareSolution(Matrix x, Report report) {
        this.x = x;
        this.report = report;
    }

    /** The solution. */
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
