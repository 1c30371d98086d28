package org.mateq.cli.physics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.green.Lead;
import org.mateq.io.Wannier90;
import org.mateq.linalg.Matrix;
import picocli.CommandLine.Option;

/** How a lead is cut from a Wannier90 file, if not as the file's own H00 and H01. */
final class WannierOptions {
    @Option(
            names = "--axis",
            paramLabel = "1|2|3",
            order = 10,
            description = "Wannier90: the lattice vector along the lead (default: that with the longest hoppings).")
    @Nullable
    Integer axis;

    @Option(
            names = "--cells",
            paramLabel = "N",
            order = 11,
            description = "Wannier90: the cells in a layer; longer hoppings are dropped (default: none is).")
    @Nullable
    Integer cells;

    @Option(
            names = "--transverse",
            paramLabel = "K1,K2",
            split = ",",
            hideParamSyntax = true,
            order = 12,
            description = "Wannier90: the wave vector across the lead, in reciprocal lattice units (default: 0,0).")
    double @Nullable [] transverse;

    boolean areGiven() {
        return axis != null || cells != null || transverse != null;
    }

    /** The lead from the last Wannier90 file among the arguments. */
    Lead lead(List<String> arguments) {
        try {
            for (String argument : arguments.reversed()) {
                Path path = Path.of(argument);
                if (Files.isRegularFile(path) && Wannier90.recognizes(path)) {
                    return cut(Wannier90.read(path));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        throw new BadInputException("--axis, --cells and --transverse need a Wannier90 _hr.dat file");
    }

    private Lead cut(Wannier90 model) {
        double[] across = transverse == null ? new double[2] : transverse;
        if (across.length != 2) {
            throw new BadInputException("--transverse needs two numbers, but has " + across.length);
        }
        int along = axis == null ? model.longestAxis() : axis;
        Map<String, Matrix> blocks;
        try {
            blocks = model.lead(along, cells == null ? model.range(along) : cells, across[0], across[1]);
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(String.valueOf(refusal.getMessage()));
        }
        return Lead.of(Objects.requireNonNull(blocks.get("H00")), Objects.requireNonNull(blocks.get("H01")));
    }
}
