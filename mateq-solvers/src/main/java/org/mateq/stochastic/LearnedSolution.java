package org.mateq.stochastic;

/** What {@link HInfinityLearning} found, and how well the data determine it. */
public final class LearnedSolution {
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

    /** The rank of the least-squares problem. It is the number of unknowns, since data of lower rank are refused. */
    public int rank() {
        return rank;
    }

    /** The condition number of that problem at the final gains, with its columns scaled to length 1. */
    public double condition() {
        return condition;
    }
}
