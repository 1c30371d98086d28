package org.mateq.reduction;

import java.io.Serializable;
import java.util.function.IntFunction;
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

    record Sample(Matrix value, double residual) implements Serializable {}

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
        Gathering samples = new Gathering(frequencies, monitor);
        IntFunction<Sample> sampler = sampler(frequencies);
        Sample[] round = new Sample[Parallel.threads()];
        for (int first = 0; first < frequencies.length; first += round.length) {
            int from = first;
            int count = Math.min(round.length, frequencies.length - first);
            Parallel.forEach(count, k -> round[k] = sampler.apply(from + k));
            for (int k = 0; k < count; k++) {
                samples.add(round[k], first + k);
            }
        }
        return samples.conclude();
    }

    /** From the number of a frequency to its sample. */
    IntFunction<Sample> sampler(double[] frequencies) {
        ShiftedSystem system = system();
        return k -> sample(system, frequencies[k]);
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
