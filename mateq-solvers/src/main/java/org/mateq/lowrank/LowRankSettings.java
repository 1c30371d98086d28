package org.mateq.lowrank;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.linalg.Ordering;

/** The expert's choices for a low-rank solver. Immutable. They change its time and memory, not what it solves. */
public final class LowRankSettings {
    private static final long DEFAULT_MEMORY = 2_000_000_000L;

    private final ShiftStrategy shifts;
    private final Ordering ordering;
    private final Solving solving;
    private final long factorMemory;
    private final boolean compression;

    private record Solving(
            ShiftedSolver solver,
            OptionalDouble tolerance,
            @Nullable PressureSpace pressure) {}

    private LowRankSettings(
            ShiftStrategy shifts, Ordering ordering, Solving solving, long factorMemory, boolean compression) {
        this.shifts = Objects.requireNonNull(shifts);
        this.ordering = Objects.requireNonNull(ordering);
        this.solving = solving;
        this.factorMemory = factorMemory;
        this.compression = compression;
    }

    /** Automatic shifts and ordering, direct solves, 2 GB or a quarter of the heap for factors, no compression. */
    public static LowRankSettings defaults() {
        long memory = Math.min(DEFAULT_MEMORY, Runtime.getRuntime().maxMemory() / 4);
        Solving direct = new Solving(ShiftedSolver.DIRECT, OptionalDouble.empty(), null);
        return new LowRankSettings(ShiftStrategy.AUTO, Ordering.AUTO, direct, memory, false);
    }

    /** These settings with another choice of shifts. */
    public LowRankSettings withShifts(ShiftStrategy shifts) {
        return new LowRankSettings(shifts, ordering, solving, factorMemory, compression);
    }

    /** These settings with another ordering. */
    public LowRankSettings withOrdering(Ordering ordering) {
        return new LowRankSettings(shifts, ordering, solving, factorMemory, compression);
    }

    /** These settings with another linear solver. */
    public LowRankSettings withSolver(ShiftedSolver solver) {
        return with(new Solving(Objects.requireNonNull(solver), solving.tolerance, solving.pressure));
    }

    /** These settings with the relative residual that CG or GMRES is to reach: by default 1e-13, or 1e-12 for a flow. */
    public LowRankSettings withSolverTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new BadInputException("the solver's tolerance must lie between 0 and 1, but is " + tolerance);
        }
        return with(new Solving(solving.solver, OptionalDouble.of(tolerance), solving.pressure));
    }

    /** These settings with what {@link ShiftedSolver#GMRES} needs for a flow, whose constraint is its divergence. */
    public LowRankSettings withPressure(PressureSpace pressure) {
        return with(new Solving(solving.solver, solving.tolerance, Objects.requireNonNull(pressure)));
    }

    private LowRankSettings with(Solving other) {
        return new LowRankSettings(shifts, ordering, other, factorMemory, compression);
    }

    /** These settings with so many bytes for factorizations that are kept for reuse. One is kept in any case. */
    public LowRankSettings withFactorMemory(long bytes) {
        if (bytes < 0) {
            throw new BadInputException("the memory for factors cannot be negative");
        }
        return new LowRankSettings(shifts, ordering, solving, bytes, compression);
    }

    /** These settings with the answer cut down, or not, to as few columns as the tolerance allows. */
    public LowRankSettings withCompression(boolean compression) {
        return new LowRankSettings(shifts, ordering, solving, factorMemory, compression);
    }

    /** The choice of shifts. */
    public ShiftStrategy shifts() {
        return shifts;
    }

    /** The ordering. */
    public Ordering ordering() {
        return ordering;
    }

    /** The linear solver. */
    public ShiftedSolver solver() {
        return solving.solver;
    }

    /** The tolerance of CG or GMRES, if one was set. */
    public OptionalDouble solverTolerance() {
        return solving.tolerance;
    }

    /** The pressure space, if one was set. */
    public Optional<PressureSpace> pressure() {
        return Optional.ofNullable(solving.pressure);
    }

    /** The bytes for kept factorizations. */
    public long factorMemory() {
        return factorMemory;
    }

    /** Whether the answer is compressed. */
    public boolean compression() {
        return compression;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LowRankSettings that
                && shifts == that.shifts
                && ordering == that.ordering
                && solving.equals(that.solving)
                && factorMemory == that.factorMemory
                && compression == that.compression;
    }

    @Override
    public int hashCode() {
        return Objects.hash(shifts, ordering, solving, factorMemory, compression);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "LowRankSettings[", "]");
        text.add("shifts=" + shifts).add("ordering=" + ordering).add("solver=" + solver());
        solverTolerance().ifPresent(tolerance -> text.add("solverTolerance=" + tolerance));
        pressure().ifPresent(pressure -> text.add("pressure=" + pressure));
        return text.add("factorMemory=" + factorMemory)
                .add("compression=" + compression)
                .toString();
    }
}
