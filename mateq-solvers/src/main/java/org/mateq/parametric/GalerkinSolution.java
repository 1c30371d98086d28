package org.mateq.parametric;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/**
 * The checked solution of a {@link StochasticGalerkin} equation, as {@code U = V W'}. The mean and the variance are
 * those of an orthonormal basis whose first member is the constant, such as a {@link LegendreChaos}.
 */
public final class GalerkinSolution implements Solution {
    private final Factors u;
    private final Report report;

    GalerkinSolution(Factors u, Report report) {
        this.u = u;
        this.report = report;
    }

    /** The factor in space. Its columns are orthogonal, and their lengths are the singular values of U, descending. */
    public Matrix left() {
        return u.left();
    }

    /**
     * The left factor.
     *
     * @deprecated use {@link #left}
     */
    @Deprecated
    public Matrix v() {
        return left();
    }

    /** The factor in the random variables, with orthonormal columns. */
    public Matrix right() {
        return u.right();
    }

    /**
     * The right factor.
     *
     * @deprecated use {@link #right}
     */
    @Deprecated
    public Matrix w() {
        return right();
    }

    /** The number of columns of V and of W. */
    public int rank() {
        return u.rank();
    }

    /** The first column of U. */
    public Matrix mean() {
        return u.column(0);
    }

    /** The column of the sums of squares along each row of U, without its first entry. */
    public Matrix variance() {
        Matrix spread = Tall.triangle(w().rowRange(1, w().rows()));
        double[] deviations = Tall.rowNorms(v().times(spread.adjoint()));
        return Matrix.generate(deviations.length, 1, (i, _) -> deviations[i] * deviations[i]);
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("rank", rank()).with("mean", mean()).toString();
    }
}
