package org.mateq.feedback;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.SparseMatrix;

/** The sparse approximate solution of a {@link SparseLyapunov}. */
public final class SparseLyapunovSolution implements Solution {
    private final SparseMatrix x;
    private final int level;
    private final Report report;

    SparseLyapunovSolution(SparseMatrix x, int level, Report report) {
        this.x = x;
        this.level = level;
        this.report = report;
    }

    /** X, which is exactly symmetric. */
    public SparseMatrix x() {
        return x;
    }

    /** The level of its pattern, or -1 if the pattern was given. */
    public int level() {
        return level;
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
