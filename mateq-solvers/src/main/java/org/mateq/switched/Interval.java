package org.mateq.switched;

import org.mateq.linalg.Matrix;

/**
 * The time between two switches, cut into equal steps.
 *
 * @param inputs u at every sample, both ends included
 * @param stageInputs for each step, a column with u at the stages of {@link Sdirk}
 */
record Interval(int mode, double start, double step, Matrix inputs, Matrix stageInputs) {

    int steps() {
        return stageInputs.columns();
    }

    /** The integral of the squared length of a sampled signal, by the trapezoidal rule. */
    double energy(Matrix samples) {
        Matrix ends = samples.columnRange(0, 1).beside(samples.columnRange(steps(), steps() + 1));
        return step * (samples.dot(samples) - ends.dot(ends) / 2);
    }
}
