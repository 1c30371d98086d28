package org.mateq.lyapunov;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The checked solution of a Lyapunov equation, as {@code X = Z Z'}. */
public final class LyapunovFactor implements Solution {
    private final Matrix z;
    private final Report report;

    LyapunovFactor(Matrix z, Report report) {
        this.z = z;
        this.report = report;
    }

    /** The factor. */
    public Matrix z() {
        return z;
    }

    /** The dense solution, multiplied out at each call. */
    public Matrix x() {
        return z.timesHermitian(z.adjoint());
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("Z", z()).toString();
    }
}
