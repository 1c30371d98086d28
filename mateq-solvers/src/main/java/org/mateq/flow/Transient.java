package org.mateq.flow;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;

/** How a {@link Flow} moves on from a disturbance, with or without feedback. */
public final class Transient implements Solution {
    private final Samples samples;
    private final double inputEnergy;
    private final double outputEnergy;
    private final Report report;

    record Samples(Matrix times, Matrix states, Matrix norms, Matrix inputs, Matrix outputs) {}

    Transient(Samples samples, double inputEnergy, double outputEnergy, Report report) {
        this.samples = samples;
        this.inputEnergy = inputEnergy;
        this.outputEnergy = outputEnergy;
        this.report = report;
    }

    /** The times of the samples, as a column: 0 and the end of each interval. */
    public Matrix times() {
        return samples.times;
    }

    /** The state, a sample a column. */
    public Matrix states() {
        return samples.states;
    }

    /** The size of the state at each time, as a column: the root of {@code z'E z + c'Ec c}. */
    public Matrix norms() {
        return samples.norms;
    }

    /** The input, a sample a row. */
    public Matrix inputs() {
        return samples.inputs;
    }

    /** The output, a sample a row. */
    public Matrix outputs() {
        return samples.outputs;
    }

    /** The integral of {@code |u|^2} over the time. */
    public double inputEnergy() {
        return inputEnergy;
    }

    /** The integral of {@code |y|^2} over the time. */
    public double outputEnergy() {
        return outputEnergy;
    }

    /** How it was found. The residual is the largest estimated error of one time step, relative to the state. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("y", outputs()).toString();
    }
}
