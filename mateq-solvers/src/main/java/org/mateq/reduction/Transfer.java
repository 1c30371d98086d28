package org.mateq.reduction;

import java.util.List;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.lowrank.LowRankSettings;

/** The transfer function {@code C (s E - A)^-1 B + D} of a system whose algebraic part has been recognized. */
record Transfer(LargePencil pencil, Matrix b, Matrix c, Matrix d, LowRankSettings settings) {

    private record Sample(Matrix value, double residual) {}

    ShiftedSystem system() {
        return ShiftedSystem.forReuse(pencil, settings);
    }

    double[] naturalFrequencies(int count) {
        if (count < 2) {
            throw new BadInputException("a range of frequencies needs at least 2, not " + count);
        }
        ShiftedSystem system = system();
        double lowest = system.slowest() / 10;
        double ratio = 10 * system.scale() / lowest;
        return IntStream.range(0, count)
                .mapToDouble(k -> lowest * Math.pow(ratio, k / (count - 1.0)))
                .toArray();
    }

    FrequencyResponse response(double[] frequencies, Monitor monitor) {
        monitor.begin("direct");
        ShiftedSystem system = system();
        Matrix[] values = new Matrix[frequencies.length];
        Sample[] samples = new Sample[Parallel.threads()];
        double worst = 0;
        for (int first = 0; first < values.length; first += samples.length) {
            int from = first;
            int count = Math.min(samples.length, values.length - first);
            Parallel.forEach(count, k -> samples[k] = sample(system, frequencies[from + k]));
            for (int k = 0; k < count; k++) {
                values[first + k] = samples[k].value;
                worst = Math.max(worst, samples[k].residual);
                monitor.step("frequencies", samples[k].residual, values.length);
            }
        }
        monitor.requireUsable(worst, null);
        return new FrequencyResponse(frequencies, List.of(values), monitor.report(worst));
    }

    /** Gives the value alone, for a caller that has no use for its residual. */
    Matrix at(double frequency) {
        return c.times(states(frequency)).plus(d);
    }

    private Sample sample(ShiftedSystem system, double frequency) {
        Matrix x = states(frequency);
        Matrix inertia = pencil.timesE(x).times(new Complex(0, frequency));
        Matrix force = pencil.timesA(x);
        double residual = system.project(inertia.minus(force).minus(b)).norm();
        return new Sample(c.times(x).plus(d), Rounding.ratio(residual, inertia.norm() + force.norm() + b.norm()));
    }

    private Matrix states(double frequency) {
        try {
            return pencil.factor(Complex.of(-1), new Complex(0, frequency)).solve(b);
        } catch (SingularMatrixException singular) {
            throw new NoSolutionException("the system has a pole at the frequency " + Complex.of(frequency));
        }
    }
}
