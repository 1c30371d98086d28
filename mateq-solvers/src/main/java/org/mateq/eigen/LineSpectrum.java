package org.mateq.eigen;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;

/** Sharp lines with weights. */
public final class LineSpectrum {
    /** So many widths from its centre, a Gaussian underflows. */
    private static final double REACH = 39;

    private final double[] positions;
    private final double[] weights;

    LineSpectrum(double[] positions, double[] weights) {
        this.positions = positions;
        this.weights = weights;
    }

    /** Where the lines are, ascending. */
    public double[] positions() {
        return positions.clone();
    }

    /** The weight of each line. */
    public double[] weights() {
        return weights.clone();
    }

    /** The spectrum at these frequencies, with each line spread into a Gaussian of standard deviation sigma. */
    public double[] broadened(double[] frequencies, double sigma) {
        if (!(sigma > 0 && Double.isFinite(sigma))) {
            throw new BadInputException("the width sigma must be positive, but is " + sigma);
        }
        return Arrays.stream(frequencies).map(frequency -> at(frequency, sigma)).toArray();
    }

    private double at(double frequency, double sigma) {
        if (!Double.isFinite(frequency)) {
            throw new BadInputException("a frequency is " + frequency);
        }
        double sum = 0;
        for (int k = 0; k < positions.length; k++) {
            double distance = Math.abs(frequency - positions[k]) / sigma;
            sum += distance < REACH ? weights[k] * Math.exp(-distance * distance / 2) : 0;
        }
        return sum / (sigma * Math.sqrt(2 * Math.PI));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LineSpectrum that
                && Arrays.equals(positions, that.positions)
                && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(positions), Arrays.hashCode(weights));
    }

    @Override
    public String toString() {
        return "spectrum of " + positions.length + " lines";
    }
}
