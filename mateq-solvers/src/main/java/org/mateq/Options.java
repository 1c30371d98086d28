package org.mateq;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How far, and with what means, a solver works. Immutable; whatever is left unset is the solver's choice. */
public final class Options {
    private static final Options DEFAULTS =
            new Options(OptionalDouble.empty(), OptionalInt.empty(), OptionalInt.empty(), _ -> {});

    private final OptionalDouble tolerance;
    private final OptionalInt maxIterations;
    private final OptionalInt threads;
    private final Consumer<Progress> listener;

    private Options(
            OptionalDouble tolerance, OptionalInt maxIterations, OptionalInt threads, Consumer<Progress> listener) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.threads = threads;
        this.listener = listener;
    }

    /** Every choice left to the solver. */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** The relative residual to reach. Without one, a dense solver goes as far as rounding allows. */
    public Options withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new BadInputException("the tolerance must lie between 0 and 1, but is " + tolerance);
        }
        return new Options(OptionalDouble.of(tolerance), maxIterations, threads, listener);
    }

    /** The most steps that any one iteration may take. */
    public Options withMaxIterations(int maxIterations) {
        return new Options(tolerance, positive("iterations", maxIterations), threads, listener);
    }

    /** The most threads to use; the default is one a core. */
    public Options withThreads(int threads) {
        return new Options(tolerance, maxIterations, positive("threads", threads), listener);
    }

    /** Who is told of each step, on the solving thread. */
    public Options withListener(Consumer<Progress> listener) {
        return new Options(tolerance, maxIterations, threads, Objects.requireNonNull(listener));
    }

    /** The tolerance, if one was set. */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** The limit on steps, if one was set. */
    public OptionalInt maxIterations() {
        return maxIterations;
    }

    /** The limit on threads, if one was set. */
    public OptionalInt threads() {
        return threads;
    }

    /** Who is told of each step. */
    public Consumer<Progress> listener() {
        return listener;
    }

    private static OptionalInt positive(String what, int count) {
        if (count < 1) {
            throw new BadInputException("the number of " + what + " must be at least 1, but is " + count);
        }
        return OptionalInt.of(count);
    }

    /** Whether the other has the same limits and the same listener. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that
                && tolerance.equals(that.tolerance)
                && maxIterations.equals(that.maxIterations)
                && threads.equals(that.threads)
                && listener.equals(that.listener);
    }

    @Override
    public int hashCode() {
        return Objects.hash(tolerance, maxIterations, threads, listener);
    }

    @Override
    public String toString() {
        StringJoiner set = new StringJoiner(", ", "Options[", "]");
        tolerance.ifPresent(value -> set.add("tolerance=" + value));
        maxIterations.ifPresent(value -> set.add("maxIterations=" + value));
        threads.ifPresent(value -> set.add("threads=" + value));
        if (!listener.equals(DEFAULTS.listener)) {
            set.add("listener=" + listener);
        }
        return set.toString();
    }
}
