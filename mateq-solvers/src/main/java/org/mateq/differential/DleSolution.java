package org.mateq.differential;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** {@code X(T) = Z D Z'}, the solution of a {@link Dle} at its horizon. */
public final class DleSolution implements Solution {
    private final Factors.Spectral x;
    private final Report report;

    DleSolution(DifferentialSolver.Result result) {
        x = result.x();
        report = result.report();
    }

    /** The factor Z, whose columns are orthonormal. */
    public Matrix z() {
        return x.l();
    }

    /**
     * The factor.
     *
     * @deprecated use {@link #z}
     */
    @Deprecated
    public Matrix l() {
        return z();
    }

    /** The diagonal matrix of the eigenvalues of X that matter, largest first. */
    public Matrix d() {
        return x.d();
    }

    /** X itself, which is dense and formed at each call. */
    public Matrix x() {
        return x.dense();
    }

    /** How it was found. The residual is the estimated relative error. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("D", d()).toString();
    }
}
