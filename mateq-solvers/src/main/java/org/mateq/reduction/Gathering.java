package org.mateq.reduction;

import java.util.List;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Matrix;

/** Gathers the samples of a response in any order, and reports them in that of the frequencies. */
final class Gathering {
    private final double[] frequencies;
    private final Monitor monitor;
    private final Matrix[] values;
    private final double[] residuals;
    private int reported;
    private double worst;
    private double largestError;

    Gathering(double[] frequencies, Monitor monitor) {
        this.frequencies = frequencies;
        this.monitor = monitor;
        values = new Matrix[frequencies.length];
        residuals = new double[frequencies.length];
        monitor.begin("direct");
    }

    void add(Transfer.Sample sample, int k) {
        values[k] = sample.value();
        residuals[k] = sample.residual();
        largestError = Math.max(largestError, sample.error());
        for (; reported < values.length && values[reported] != null; reported++) {
            worst = Math.max(worst, residuals[reported]);
            monitor.step("frequencies", residuals[reported], values.length);
        }
    }

    FrequencyResponse conclude() {
        // In a stiff system, merely rounding the right states leaves a large residual, so the error decides.
        if (monitor.hasTolerance() || !(largestError < Transfer.HOPELESS)) {
            monitor.requireUsable(worst, null);
        }
        return new FrequencyResponse(frequencies, List.of(values), monitor.report(worst, largestError));
    }
}
