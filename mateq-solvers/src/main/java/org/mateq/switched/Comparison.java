package org.mateq.switched;

import org.mateq.linalg.Matrix;

/** A full and a reduced switched system under one {@link Scenario}. Errors are L2 norms over that of the input. */
public final class Comparison {
    private final Matrix times;
    private final Matrix fullOutput;
    private final Matrix reducedOutput;
    private final Errors errors;

    record Errors(double measured, double tail, double inequalities, double switches, double gap) {}

    Comparison(Matrix times, Matrix fullOutput, Matrix reducedOutput, Errors errors) {
        this.times = times;
        this.fullOutput = fullOutput;
        this.reducedOutput = reducedOutput;
        this.errors = errors;
    }

    /** The times of the samples, as a column. The time of a switch appears twice, since the output jumps there. */
    public Matrix times() {
        return times;
    }

    /** The output of the full system, a sample a row. */
    public Matrix fullOutput() {
        return fullOutput;
    }

    /** The output of the reduced system, a sample a row. */
    public Matrix reducedOutput() {
        return reducedOutput;
    }

    /** The measured error. */
    public double error() {
        return errors.measured;
    }

    /** The a posteriori bound on it: the sum of the model's tail and the three terms below. */
    public double bound() {
        return errors.tail + errors.inequalities + errors.switches + errors.gap;
    }

    /** What the violated inequalities add to the bound. */
    public double inequalityTerm() {
        return errors.inequalities;
    }

    /** What the switches add to the bound. */
    public double switchingTerm() {
        return errors.switches;
    }

    /** The error of the largest balanced model that the bound starts from, which is measured and not proved. */
    public double gap() {
        return errors.gap;
    }
}
