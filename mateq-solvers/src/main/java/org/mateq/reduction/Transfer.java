package org.mateq.reduction;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Correction;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.lowrank.LowRankSettings;

/** The transfer function {@code C (s E - A)^-1 B + D} of a system whose algebraic part has been recognized. */
record Transfer(LargePencil pencil, Matrix b, Matrix c, Matrix d, LowRankSettings settings) {

    /** A response that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    /** A value with this estimated error has no digit that can be trusted. */
    static final double HOPELESS = 0.1;

    private static final int MOST_REFINEMENTS = 6;

    /** A value with this estimated error is not worth another solve. */
    private static final double GOOD_ERROR = 1e-11;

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

    /** The states that the inputs give, with what they leave of B. */
    private record Iterate(Matrix x, Matrix residual, Sample sample) {}

    /** A solve is accurate beside the largest state only. Refinement makes it so in the faint ones of a stop band. */
    private Sample sample(ShiftedSystem system, double frequency) {
        LargePencil.Factors resolvent = resolvent(frequency);
        Matrix influence = resolvent.solveAdjoint(c.adjoint()).adjoint();
        Function<Matrix, Iterate> judged = x -> judged(x, system, frequency, influence);
        Correction.Goal<Iterate> goal =
                Correction.SmallResidual.of(iterate -> iterate.sample.error(), GOOD_ERROR, HOPELESS, 2);
        return new Correction("", MOST_REFINEMENTS, 1, Monitor.silent())
                .run(
                        judged.apply(resolvent.solve(b)),
                        last -> judged.apply(last.x.minus(resolvent.solve(last.residual))),
                        goal)
                .best()
                .sample;
    }

    private Iterate judged(Matrix x, ShiftedSystem system, double frequency, Matrix influence) {
        Matrix inertia = pencil.timesE(x).times(new Complex(0, frequency));
        Matrix force = pencil.timesA(x);
        Matrix residual = system.project(inertia.minus(force).minus(b));
        Matrix value = c.times(x).plus(d);
        double relative = Rounding.ratio(residual.norm(), inertia.norm() + force.norm() + b.norm());
        return new Iterate(x, residual, new Sample(value, relative, errorOf(value, x, residual, influence)));
    }

    /**
     * The error of the worst output, with each input at the size of its states.
     *
     * @param influence {@code C (s E - A)^-1}, which turns a residual into the error that it causes
     */
    private double errorOf(Matrix value, Matrix x, Matrix residual, Matrix influence) {
        double[] perState = Units.inverse(Entries.columnNorms(x));
        Function<Matrix, double[]> byOutput =
                matrix -> Entries.columnNorms(matrix.scaledColumns(perState).adjoint());
        double[] sizes = byOutput.apply(value);
        double[] terms =
                byOutput.apply(c.abs().times(x.abs()).plus(influence.abs().times(b.abs())));
        double[] changes = byOutput.apply(influence.times(residual));
        // The residual is itself rounded, so its terms may cancel by chance.
        double[] scatter = Entries.columnNorms(influence
                .scaledColumns(Entries.rowNorms(residual.scaledColumns(perState)))
                .adjoint());
        return IntStream.range(0, sizes.length)
                .mapToDouble(i -> Rounding.ratio(2 * Math.max(changes[i], scatter[i]), sizes[i] + CANCELLED * terms[i]))
                .reduce(4 * Rounding.EPSILON, (worst, error) -> Math.min(Math.max(worst, error), Double.MAX_VALUE));
    }

    private LargePencil.Factors resolvent(double frequency) {
        try {
            return pencil.factor(Complex.of(-1), new Complex(0, frequency));
        } catch (SingularMatrixException singular) {
            if (pencil.isDissipative()) {
                throw new Breakdown(
                        "the system is stable, but too ill-conditioned for double precision at the frequency "
                                + Complex.of(frequency));
            }
            throw new NoSolutionException("the system has a pole at the frequency " + Complex.of(frequency));
        }
    }
}
