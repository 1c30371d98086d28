package org.mateq.transport;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Require;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The checked minimal solution of a {@link Transport} equation, whole or as {@code X = U V'}. */
public final class TransportSolution implements Solution {
    /** X itself if there is no V. */
    private final StoredMatrix u;

    private final @Nullable Matrix v;
    private final double[] dm;
    private final double[] dp;
    private final boolean nearCritical;
    private final Report report;

    TransportSolution(
            StoredMatrix u, @Nullable Matrix v, double[] dm, double[] dp, boolean nearCritical, Report report) {
        this.u = u;
        this.v = v;
        this.dm = dm;
        this.dp = dp;
        this.nearCritical = nearCritical;
        this.report = report;
    }

    /** The solution, which is sparse from the closed form. A factored one is multiplied out at each call. */
    public StoredMatrix x() {
        if (v == null) {
            return u;
        }
        Require.memory((double) dm.length * dm.length, "multiplying out X");
        return u.times(v.adjoint());
    }

    /** Whether the method kept X in factors. */
    public boolean isFactored() {
        return v != null;
    }

    /** The left factor; X itself if it is not factored. */
    public Matrix left() {
        return u.toDense();
    }

    /**
     * The left factor.
     *
     * @deprecated use {@link #left}
     */
    @Deprecated
    public Matrix u() {
        return left();
    }

    /** The right factor; the identity if X is not factored. */
    public Matrix right() {
        return v == null ? Matrix.identity(dm.length) : v;
    }

    /**
     * The right factor.
     *
     * @deprecated use {@link #right}
     */
    @Deprecated
    public Matrix v() {
        return right();
    }

    /** The reflection kernel {@code X Dm^-1}. */
    public Matrix reflection() {
        return x().toDense().scaledColumns(inverseOfDm());
    }

    /** {@code Dp X Dm^-1}. */
    public Matrix weightedReflection() {
        return x().toDense().scaled(dp, inverseOfDm());
    }

    private double[] inverseOfDm() {
        return Arrays.stream(dm).map(weight -> 1 / weight).toArray();
    }

    /** Whether the minimal solution has merged with the next, or nearly. */
    public boolean isNearCritical() {
        return nearCritical;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("factored", isFactored()).toString();
    }
}
