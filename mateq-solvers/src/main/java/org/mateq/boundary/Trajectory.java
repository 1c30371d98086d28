package org.mateq.boundary;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** The result of a {@link Simulation}. */
public final class Trajectory implements Solution {
    private final Matrix times;
    private final Matrix fields;
    private final Matrix outputs;
    private final double meanSolverSteps;
    private final Report report;

    Trajectory(Matrix times, Matrix fields, Matrix outputs, double meanSolverSteps, Report report) {
        this.times = times;
        this.fields = fields;
        this.outputs = outputs;
        this.meanSolverSteps = meanSolverSteps;
        this.report = report;
    }

    /** The times of the samples, as a column: 0 and the end of each step. */
    public Matrix times() {
        return times;
    }

    /** The field on all dofs, a sample a column. */
    public Matrix fields() {
        return fields;
    }

    /** The output, a sample a row. */
    public Matrix outputs() {
        return outputs;
    }

    /** The mean number of GMRES steps for one linear system; 0 with direct solves. */
    public double meanSolverSteps() {
        return meanSolverSteps;
    }

    /** How it was found. The iterations are the time steps, and the residual is the largest relative one of a step. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("y", outputs()).toString();
    }
}
