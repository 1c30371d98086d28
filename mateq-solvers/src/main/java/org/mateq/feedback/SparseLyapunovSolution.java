package org.mateq.feedback;

import org.mateq.Report;
import org.mateq.linalg.SparseMatrix;

/** The sparse approximate solution of a {@link SparseLyapunov}. */
public final class SparseLyapunovSolution {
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
    public Report report() {
        return report;
    }
}
