package org.mateq.lyapunov;

import org.mateq.Accuracy;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link Sylvester} equation. */
public final class SylvesterSolution implements Solution {
    private final Sylvester equation;
    private final Matrix x;
    private final Report report;

    SylvesterSolution(Sylvester equation, Matrix x, Report report) {
        this.equation = equation;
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

    /** Its condition number and error bound, computed at each call. */
    public Accuracy accuracy() {
        return equation.accuracy(x);
    }
}
