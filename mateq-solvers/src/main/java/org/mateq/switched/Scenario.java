package org.mateq.switched;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;

/** A switching signal and an input, from the state 0 at time 0. Immutable. */
public final class Scenario {
    private static final int DEFAULT_STEPS = 2000;

    private final int[] modes;
    private final double[] durations;
    private final DoubleFunction<Matrix> input;
    private final int steps;

    private Scenario(int[] modes, double[] durations, DoubleFunction<Matrix> input, int steps) {
        this.modes = modes;
        this.durations = durations;
        this.input = input;
        this.steps = steps;
    }

    /** These modes in turn, each for its duration, under an input that gives a column for each time. */
    public static Scenario of(int[] modes, double[] durations, DoubleFunction<Matrix> input) {
        if (modes.length == 0 || modes.length != durations.length) {
            throw new BadInputException("the signal has " + modes.length + " modes and " + durations.length
                    + " durations, but needs one of each for every interval");
        }
        if (!Arrays.stream(durations).allMatch(duration -> duration > 0)
                || !Double.isFinite(Arrays.stream(durations).sum())) {
            throw new BadInputException("the durations must be positive and finite");
        }
        return new Scenario(modes.clone(), durations.clone(), input, DEFAULT_STEPS);
    }

    /** With about so many time steps in all, in place of 2000. */
    public Scenario withSteps(int count) {
        RequireReal.count("steps", count);
        return new Scenario(modes, durations, input, count);
    }

    int steps() {
        return steps + modes.length;
    }

    List<Interval> intervals(int modeCount, int inputs) {
        double total = Arrays.stream(durations).sum();
        List<Interval> intervals = new ArrayList<>();
        double start = 0;
        for (int k = 0; k < modes.length; k++) {
            if (modes[k] < 0 || modes[k] >= modeCount) {
                throw new BadInputException(
                        "entry " + (k + 1) + " of the signal is none of the " + modeCount + " modes");
            }
            int count = (int) Math.ceil(steps * (durations[k] / total));
            intervals.add(sampled(modes[k], start, durations[k] / count, count, inputs));
            start += durations[k];
        }
        return intervals;
    }

    private Interval sampled(int mode, double start, double step, int count, int inputs) {
        List<Matrix> samples = new ArrayList<>(List.of(inputAt(start, inputs)));
        List<Matrix> stages = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double time = start + k * step;
            stages.add(Sdirk.NODES.stream()
                    .map(node -> inputAt(time + node * step, inputs))
                    .reduce(Matrix::above)
                    .orElseThrow());
            samples.add(inputAt(time + step, inputs));
        }
        return new Interval(mode, start, step, Matrix.sideBySide(samples), Matrix.sideBySide(stages));
    }

    private Matrix inputAt(double time, int inputs) {
        Matrix u = Require.finite("u", input.apply(time));
        if (u.rows() != inputs || u.columns() != 1 || u.isComplex()) {
            throw new BadInputException("u must have a real entry for each of the " + inputs + " inputs");
        }
        return u;
    }
}
