package org.mateq.lyapunov;

import org.mateq.Accuracy;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link Lyapunov} equation. */
public final class LyapunovSolution implements Solution {
    private final Lyapunov equation;
    private final Matrix x;
    private final Report report;

    LyapunovSolution(Lyapunov equation, Matrix x, Report report) {
        this.equation = equation;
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

    /** Its condition number and error bound, computed at each call. */
    public Accuracy accuracy() {
        return equation.accuracy(x);
    }
}
