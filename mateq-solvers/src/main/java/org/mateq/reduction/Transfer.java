package org.mateq.reduction;

import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.lowrank.LowRankSettings;

/** The transfer function {@code C (s E - A)^-1 B + D} of a system whose algebraic part has been recognized. */
record Transfer(LargePencil pencil, Matrix b, Matrix c, Matrix d, LowRankSettings settings) {

    /** A response that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    record Sample(Matrix value, double residual, double error) implements Serializable {}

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
        return c.times(resolvent(frequency).solve(b)).plus(d);
    }

    private Sample sample(ShiftedSystem system, double frequency) {
        LargePencil.Factors resolvent = resolvent(frequency);
        Matrix x = resolvent.solve(b);
        Matrix inertia = pencil.timesE(x).times(new Complex(0, frequency));
        Matrix force = pencil.timesA(x);
        Matrix residual = system.project(inertia.minus(force).minus(b));
        Matrix value = c.times(x).plus(d);
        return new Sample(
                value,
                Rounding.ratio(residual.norm(), inertia.norm() + force.norm() + b.norm()),
                errorOf(value, x, residual, resolvent));
    }

    /** One correction, for a random mixture of the inputs, each at the size of its states; judged output by output. */
    private double errorOf(Matrix value, Matrix x, Matrix residual, LargePencil.Factors resolvent) {
        double[] perState = Units.inverse(Entries.columnNorms(x));
        Matrix change = c.times(resolvent.solve(residual.scaledColumns(perState).times(Entries.probe(b.columns(), 1))));
        double[] sizes = Entries.rowNorms(value.scaledColumns(perState));
        double[] terms = Entries.columnNorms(c.adjoint());
        return IntStream.range(0, sizes.length)
                .mapToDouble(i -> Rounding.ratio(2 * change.entry(i, 0).abs(), sizes[i] + CANCELLED * terms[i]))
                .reduce(4 * Rounding.EPSILON, Math::max);
    }

    private LargePencil.Factors resolvent(double frequency) {
        try {
            return pencil.factor(Complex.of(-1), new Complex(0, frequency));
        } catch (SingularMatrixException singular) {
            throw new NoSolutionException("the system has a pole at the frequency " + Complex.of(frequency));
        }
    }
}
