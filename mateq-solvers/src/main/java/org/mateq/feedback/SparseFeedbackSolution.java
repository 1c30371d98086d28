package org.mateq.feedback;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.SparseMatrix;

/** The sparse approximate solution of a {@link SparseFeedback}, whose gain stabilizes unless a warning says that this is unknown. */
public final class SparseFeedbackSolution implements Solution {
    private final SparseMatrix x;
    private final SparseMatrix gain;
    private final int level;
    private final Report report;

    SparseFeedbackSolution(SparseMatrix x, SparseMatrix gain, int level, Report report) {
        this.x = x;
        this.gain = gain;
        this.level = level;
        this.report = report;
    }

    /** X, which is exactly symmetric but may be slightly indefinite. */
    public SparseMatrix x() {
        return x;
    }

    /** {@code K = R^-1 B'X E}, for {@code u = -K x}. */
    public SparseMatrix gain() {
        return gain;
    }

    /** The level of the pattern of X, or -1 if the pattern was given. */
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
        return Summary.of(this).with("X", x()).with("K", gain()).toString();
    }
}
