package org.mateq.parametric;

import java.util.Objects;
import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The checked solutions of a {@link Sweep}, as the columns of {@code X = U V'}. */
public final class SweepSolution implements Solution {
    private final Factors x;
    private final Matrix residuals;
    private final Report report;

    SweepSolution(Factors x, double[] residuals, Report report) {
        this.x = x;
        this.residuals = Matrix.ofColumnMajor(residuals.length, 1, residuals);
        this.report = report;
    }

    /** The factor with a row for each unknown. */
    public Matrix left() {
        return x.left();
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

    /** The factor with a row for each sample, and orthonormal columns. */
    public Matrix right() {
        return x.right();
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

    /** The number of columns of U and of V. */
    public int rank() {
        return x.rank();
    }

    /** The solution for one row of P, counted from 0. */
    public Matrix x(int sample) {
        return x.column(Objects.checkIndex(sample, residuals.rows()));
    }

    /** The outputs {@code C X}, with a column for each sample, found without forming X. */
    public Matrix outputs(StoredMatrix c) {
        if (c.columns() != left().rows()) {
            throw new BadInputException("C must have a column for each of the " + left().rows() + " unknowns");
        }
        return c.times(left()).times(right().adjoint());
    }

    /** The column of the relative residuals of all samples. The report has the largest. */
    public Matrix residuals() {
        return residuals;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("rank", rank()).toString();
    }
}
