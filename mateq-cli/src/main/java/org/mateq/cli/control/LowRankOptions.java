package org.mateq.cli.control;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.input.Inputs;
import org.mateq.linalg.Ordering;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Option;

/** The options of the commands that have both a dense and a low-rank solver. */
final class LowRankOptions {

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
    boolean wantsFactor(LinearSystem system, boolean mayBeThin, boolean byCommand) {
        return isAskedFor(byCommand) || (!dense && mayBeThin && system.isLarge());
    }

    /** The low-rank solvers take only a thin factor of Q. */
    static void requireThin(boolean thin, Inputs inputs, String name) {
        if (!thin) {
            throw new BadInputException(
                    "the low-rank solver needs " + name + " in place of Q" + (inputs.has(name) ? "; Q= drops Q" : ""));
        }
    }

    LowRankSettings settings() {
        LowRankSettings settings = LowRankSettings.defaults()
                .withCompression(compress)
                .withShifts(Methods.parse(ShiftStrategy.class, shifts == null ? "auto" : shifts, "--shifts"))
                .withSolver(Methods.parse(ShiftedSolver.class, solver == null ? "direct" : solver, "--solver"))
                .withOrdering(Methods.parse(Ordering.class, ordering == null ? "auto" : ordering, "--ordering"));
        return factorMemory == null ? settings : settings.withFactorMemory((long) (factorMemory * 1e6));
    }
}
