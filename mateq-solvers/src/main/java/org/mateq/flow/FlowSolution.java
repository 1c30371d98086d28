package org.mateq.flow;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.riccati.LowRankCareSolution;

/** The checked, stabilizing gains of a {@link FlowFeedback}. */
public final class FlowSolution implements Solution {
    private final LowRankCareSolution stacked;
    private final int velocityOrder;

    FlowSolution(LowRankCareSolution stacked, int velocityOrder) {
        this.stacked = stacked;
        this.velocityOrder = velocityOrder;
    }

    /** {@code K = [Kz, Kc]}, for {@code u = -K x}. */
    public Matrix gain() {
        return stacked.gain();
    }

    /** Kz, which acts on the velocity. */
    public Matrix velocityGain() {
        return gain().columnRange(0, velocityOrder);
    }

    /** Kc, which acts on the concentration, and has no columns if there is none. */
    public Matrix concentrationGain() {
        return gain().columnRange(velocityOrder, gain().columns());
    }

    /** The factor Z of the Riccati solution {@code X = Z Z'}, unless only the gains were asked for. */
    public Matrix z() {
        return stacked.z();
    }

    /** The mean number of GMRES steps for one column of a saddle-point system; 0 with direct solves. */
    public double meanSolverSteps() {
        return stacked.meanSolverSteps();
    }

    /** How it was found. */
    @Override
    public Report report() {
        return stacked.report();
    }

    @Override
    public String toString() {
        return Summary.of(this).with("K", gain()).toString();
    }
}
