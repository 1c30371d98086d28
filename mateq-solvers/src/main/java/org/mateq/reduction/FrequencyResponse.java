package org.mateq.reduction;

import java.util.List;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;

/** The values of a transfer function on the imaginary axis. */
public final class FrequencyResponse implements Solution {
    private final double[] frequencies;
    private final List<Matrix> values;
    private final Report report;

    FrequencyResponse(double[] frequencies, List<Matrix> values, Report report) {
        this.frequencies = frequencies;
        this.values = values;
        this.report = report;
    }

    /** The frequencies, in radians per unit of time. */
    public double[] frequencies() {
        return frequencies.clone();
    }

    /** For each frequency, a matrix with a row for each output and a column for each input. */
    public List<Matrix> values() {
        return values;
    }

    /** For each frequency, the largest singular value. */
    public double[] magnitudes() {
        return values.stream().mapToDouble(Svd::norm).toArray();
    }

    /** For each frequency, the largest singular value of the difference from a reduced model. */
    public double[] errorsOf(ReducedModel model) {
        double[] errors = new double[frequencies.length];
        for (int k = 0; k < errors.length; k++) {
            errors[k] = Svd.norm(values.get(k).minus(model.responseAt(frequencies[k])));
        }
        return errors;
    }

    /** Its residual is the largest relative one of the linear systems. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("magnitudes", magnitudes()).toString();
    }
}
