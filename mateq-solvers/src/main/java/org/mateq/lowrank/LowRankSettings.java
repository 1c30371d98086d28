package org.mateq.lowrank;

import java.util.Objects;
import org.mateq.BadInputException;
import org.mateq.linalg.Ordering;

/** The expert's choices for a low-rank solver. Immutable. They change its time and memory, not what it solves. */
public final class LowRankSettings {
    private static final long DEFAULT_MEMORY = 2_000_000_000L;

    private final ShiftStrategy shifts;
    private final Ordering ordering;
    private final ShiftedSolver solver;
    private final long factorMemory;
    private final boolean compression;

    private LowRankSettings(ShiftStrategy shifts, Ordering ordering, ShiftedSolver solver, long factorMemory, boolean compression) {
        this.shifts = Objects.requireNonNull(shifts);
        this.ordering = Objects.requireNonNull(ordering);
        this.solver = Objects.requireNonNull(solver);
        this.factorMemory = factorMemory;
        this.compression = compression;
    }

    /** Automatic shifts and ordering, direct solves, 2 GB or a quarter of the heap for factors, no compression. */
    public static LowRankSettings defaults() {
        long memory = Math.min(DEFAULT_MEMORY, Runtime.getRuntime().maxMemory() / 4);
        return new LowRankSettings(ShiftStrategy.AUTO, Ordering.AUTO, ShiftedSolver.DIRECT, memory, false);
    }

    /** These settings with another choice of shifts. */
    public LowRankSettings withShifts(ShiftStrategy shifts) {
        return new LowRankSettings(shifts, ordering, solver, factorMemory, compression);
    }

    /** These settings with another ordering. */
    public LowRankSettings withOrdering(Ordering ordering) {
        return new LowRankSettings(shifts, ordering, solver, factorMemory, compression);
    }

    /** These settings with another linear solver. */
    public LowRankSettings withSolver(ShiftedSolver solver) {
        return new LowRankSettings(shifts, ordering, solver, factorMemory, compression);
    }

    /** These settings with so many bytes for factorizations that are kept for reuse. One is kept in any case. */
    public LowRankSettings withFactorMemory(long bytes) {
        if (bytes < 0) {
            throw new BadInputException("the memory for factors cannot be negative");
        }
        return new LowRankSettings(shifts, ordering, solver, bytes, compression);
    }

    /** These settings with the answer cut down, or not, to as few columns as the tolerance allows. */
    public LowRankSettings withCompression(boolean compression) {
        return new LowRankSettings(shifts, ordering, solver, factorMemory, compression);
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
        return solver;
    }

    /** The bytes for kept factorizations. */
    public long factorMemory() {
        return factorMemory;
    }

    /** Whether the answer is compressed. */
    public boolean compression() {
        return compression;
    }
}
