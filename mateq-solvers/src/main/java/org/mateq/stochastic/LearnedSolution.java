package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;

/** What {@link HInfinityLearning} found, and how well the data determine it. */
public final class LearnedSolution implements Solution {
    private final HInfinitySolution estimate;
    private final int rank;
    private final double condition;

    LearnedSolution(HInfinitySolution estimate, int rank, double condition) {
        this.estimate = estimate;
        this.rank = rank;
        this.condition = condition;
    }

    /** X and the gains. */
    public HInfinitySolution estimate() {
        return estimate;
    }

    /** That of the estimate. */
    @Override
    public Report report() {
        return estimate.report();
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("X", estimate.x())
                .with("K", estimate.gain())
                .toString();
    }

    /** The rank of the least-squares problem. It is the number of unknowns, since data of lower rank are refused. */
    public int rank() {
        return rank;
    }

    /** The condition number of that problem at the final gains, with its columns scaled to length 1. */
    public double condition() {
        return condition;
    }
}
