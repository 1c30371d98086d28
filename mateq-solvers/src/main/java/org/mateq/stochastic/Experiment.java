package org.mateq.stochastic;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The design of a simulated experiment, in which every input is probed by sines of its own frequencies. Immutable. */
public final class Experiment {
    final Matrix start;
    final double duration;
    final int steps;
    final int paths;
    final double amplitude;
    final long seed;

    private Experiment(Matrix start, double duration, int steps, int paths, double amplitude, long seed) {
        RequireReal.positive("the duration", duration);
        if (steps < 1 || paths < 1) {
            throw new BadInputException("an experiment needs at least one step and one path");
        }
        if (!Double.isFinite(amplitude)) {
            throw new BadInputException("the amplitude must be finite, but is " + amplitude);
        }
        this.start = start;
        this.duration = duration;
        this.steps = steps;
        this.paths = paths;
        this.amplitude = amplitude;
        this.seed = seed;
    }

    /** From this state for this long: 500 paths of 1000 steps, with sines of amplitude 2. */
    public static Experiment of(StoredMatrix start, double duration) {
        return new Experiment(Require.dense("x0", start), duration, 1000, 500, 2, 1);
    }

    /** With so many equal steps between the samples of a path; each is made of 16 Euler steps. */
    public Experiment withSteps(int count) {
        return new Experiment(start, duration, count, paths, amplitude, seed);
    }

    /** With so many independent paths. */
    public Experiment withPaths(int count) {
        return new Experiment(start, duration, steps, count, amplitude, seed);
    }

    /** With this amplitude for each probing sine. */
    public Experiment withAmplitude(double size) {
        return new Experiment(start, duration, steps, paths, size, seed);
    }

    /** With this seed for the noise. */
    public Experiment withSeed(long value) {
        return new Experiment(start, duration, steps, paths, amplitude, value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Experiment that
                && start.equals(that.start)
                && Double.compare(duration, that.duration) == 0
                && steps == that.steps
                && paths == that.paths
                && Double.compare(amplitude, that.amplitude) == 0
                && seed == that.seed;
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, duration, steps, paths, amplitude, seed);
    }

    @Override
    public String toString() {
        return "Experiment[start=" + start + ", duration=" + duration + ", steps=" + steps + ", paths=" + paths
                + ", amplitude=" + amplitude + ", seed=" + seed + "]";
    }
}
