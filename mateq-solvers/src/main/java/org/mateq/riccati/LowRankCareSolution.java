package org.mateq.riccati;

import org.jspecify.annotations.Nullable;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;

/** The checked, stabilizing solution of a {@link LowRankCare}, as {@code X = Z D Z'} with D a diagonal of signs. */
public final class LowRankCareSolution implements Solution {
    private final @Nullable SignedFactor x;
    private final Matrix gain;
    private final double meanSolverSteps;
    private final Report report;

    LowRankCareSolution(@Nullable SignedFactor x, Matrix gain, double meanSolverSteps, Report report) {
        this.x = x;
        this.gain = gain;
        this.meanSolverSteps = meanSolverSteps;
        this.report = report;
    }

    /** The optimal gain K, for {@code u = -K x}. */
    public Matrix gain() {
        return gain;
    }

    /** The factor Z, unless only the gain was asked for. */
    public Matrix z() {
        return factor().z();
    }

    /** D, which is the identity unless {@code C'C - S R^-1 S'} is indefinite. */
    public Matrix d() {
        return factor().isSemidefinite() ? Matrix.identity(factor().columns()) : Matrix.diagonal(factor().signs());
    }

    /** The dense solution, multiplied out at each call. */
    public Matrix x() {
        return z().times(d()).timesHermitian(z().adjoint());
    }

    /** The mean number of CG or GMRES steps for one column of a shifted system; 0 with direct solves. */
    public double meanSolverSteps() {
        return meanSolverSteps;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("K", gain()).toString();
    }

    private SignedFactor factor() {
        if (x == null) {
            throw new IllegalStateException("only the gain was asked for");
        }
        return x;
    }
}
