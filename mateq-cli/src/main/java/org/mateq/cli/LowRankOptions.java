package org.mateq.cli;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lowrank.ShiftedSolver;
import picocli.CommandLine.Option;

/** The options and inputs of the commands that have both a dense and a low-rank solver. */
final class LowRankOptions {
    /** The inputs that only the low-rank solvers take. */
    static final String INPUTS = " G UA VA";

    static final String HELP = "Large systems also take G (the constraint G'x = 0), and UA and VA (A + UA VA' for A).";

    private static final int LARGEST_DENSE = 1000;

    @Option(
            names = "--low-rank",
            order = 20,
            description = "Work with thin factors (default for sparse A of order over 1000).")
    boolean lowRank;

    @Option(names = "--dense", order = 21, description = "Work with dense matrices.")
    boolean dense;

    @Option(
            names = "--shifts",
            paramLabel = "NAME",
            order = 22,
            description = "auto (default), wachspress, penzl or projection.")
    @Nullable
    String shifts;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            order = 23,
            description = "For shifted systems: direct (default), cg or gmres.")
    @Nullable
    String solver;

    @Option(
            names = "--ordering",
            paramLabel = "NAME",
            order = 24,
            description = "auto (default), amd or nested-dissection.")
    @Nullable
    String ordering;

    @Option(
            names = "--factor-memory",
            paramLabel = "MB",
            order = 25,
            description = "For kept factorizations (default: 2000).")
    @Nullable
    Double factorMemory;

    @Option(names = "--compress", order = 26, description = "Cut Z down to as few columns as the tolerance allows.")
    boolean compress;

    /** Whether the low-rank solver was asked for, by its flag, by one of its options or by the given reason. */
    boolean isAskedFor(boolean byCommand) {
        boolean asked = lowRank
                || byCommand
                || compress
                || shifts != null
                || solver != null
                || ordering != null
                || factorMemory != null;
        if (asked && dense) {
            throw new BadInputException("--dense does not go with the options and methods of the low-rank solver");
        }
        return asked;
    }

    /** Whether the answer is to be a thin factor rather than a dense X. */
    boolean wantsFactor(Inputs inputs, boolean hasFactorOfQ, boolean byCommand) {
        StoredMatrix a = inputs.matrix("A");
        return isAskedFor(byCommand)
                || (!dense && hasFactorOfQ && a instanceof SparseMatrix && a.rows() > LARGEST_DENSE);
    }

    /** Whether the system has a structure that only the low-rank solvers know, whatever form the answer has. */
    static boolean isStructured(Inputs inputs, boolean hasFactorOfQ) {
        if (!hasFactorOfQ && constraint(inputs).isPresent()) {
            throw new BadInputException("the constraint G needs B or C in place of Q; G= drops G");
        }
        return constraint(inputs).isPresent()
                || inputs.has("UA")
                || inputs.has("VA")
                || (hasFactorOfQ
                        && inputs.optional("E")
                                .filter(LowRankOptions::hasZeroColumn)
                                .isPresent());
    }

    /** G, unless it cannot be a constraint and E brings its own: files of descriptor systems often hold such a part. */
    static Optional<StoredMatrix> constraint(Inputs inputs) {
        int n = inputs.matrix("A").rows();
        return inputs.optional("G")
                .filter(g -> g.rows() == n
                        || g.columns() == n
                        || inputs.optional("E")
                                .filter(LowRankOptions::hasZeroColumn)
                                .isEmpty());
    }

    private static boolean hasZeroColumn(StoredMatrix e) {
        BitSet used = new BitSet();
        e.forEach((_, j, real, imaginary) -> used.set(j, used.get(j) || real != 0 || imaginary != 0));
        return used.cardinality() < e.columns();
    }

    LowRankSettings settings() {
        LowRankSettings settings = LowRankSettings.defaults()
                .withCompression(compress)
                .withShifts(Methods.parse(ShiftStrategy.class, shifts == null ? "auto" : shifts, "--shifts"))
                .withSolver(Methods.parse(ShiftedSolver.class, solver == null ? "direct" : solver, "--solver"))
                .withOrdering(Methods.parse(Ordering.class, ordering == null ? "auto" : ordering, "--ordering"));
        return factorMemory == null ? settings : settings.withFactorMemory((long) (factorMemory * 1e6));
    }

    /** The equation with the update {@code UA VA'}, if there is one. */
    static <T> Optional<T> updated(Inputs inputs, BiFunction<StoredMatrix, StoredMatrix, T> withUpdate) {
        return inputs.has("UA") || inputs.has("VA")
                ? Optional.of(withUpdate.apply(inputs.matrix("UA"), inputs.matrix("VA")))
                : Optional.empty();
    }
}
