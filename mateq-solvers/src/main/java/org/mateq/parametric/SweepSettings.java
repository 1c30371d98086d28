package org.mateq.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.RequireReal;

/** The expert's choices for a {@link Sweep}. Immutable. They change its time and memory, not what it solves. */
public final class SweepSettings {
    private final int maxRank;
    private final int cycleLength;
    private final @Nullable List<Double> base;

    private SweepSettings(int maxRank, int cycleLength, @Nullable List<Double> base) {
        this.maxRank = RequireReal.atLeastOne("the largest rank", maxRank);
        this.cycleLength = RequireReal.atLeastOne("the length of a cycle", cycleLength);
        this.base = base;
    }

    /** Ranks up to 200, cycles of 6 steps, and the preconditioner at the midpoint of each parameter's range. */
    public static SweepSettings defaults() {
        return new SweepSettings(200, 6, null);
    }

    /** These settings with another limit on the rank, of the answer and of all that leads to it. */
    public SweepSettings withMaxRank(int maxRank) {
        return new SweepSettings(maxRank, cycleLength, base);
    }

    /** These settings with so many steps from one check of the residuals, and restart, to the next. */
    public SweepSettings withCycleLength(int cycleLength) {
        return new SweepSettings(maxRank, cycleLength, base);
    }

    /** These settings with the matrix at these values of the parameters as the preconditioner; zeros give A0. */
    public SweepSettings withBase(double... parameters) {
        if (!Arrays.stream(parameters).allMatch(Double::isFinite)) {
            throw new BadInputException("the base values must be finite, but are " + Arrays.toString(parameters));
        }
        return new SweepSettings(
                maxRank, cycleLength, Arrays.stream(parameters).boxed().toList());
    }

    /** The limit on the rank. */
    public int maxRank() {
        return maxRank;
    }

    /** The steps in a cycle. */
    public int cycleLength() {
        return cycleLength;
    }

    /** The parameters of the preconditioner, unless it is at the midpoint. */
    public Optional<List<Double>> base() {
        return Optional.ofNullable(base);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SweepSettings that
                && maxRank == that.maxRank
                && cycleLength == that.cycleLength
                && Objects.equals(base, that.base);
    }

    @Override
    public int hashCode() {
        return Objects.hash(maxRank, cycleLength, base);
    }

    @Override
    public String toString() {
        return "SweepSettings[maxRank=" + maxRank + ", cycleLength=" + cycleLength + ", base="
                + (base == null ? "midpoint" : base) + "]";
    }
}
