package org.mateq.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.cli.plot.Picture;
import org.mateq.io.MatrixFile;
import org.mateq.io.WholeFile;
import org.mateq.linalg.StoredMatrix;

/** Where a command's results go. The place is checked before the work begins, so that none is wasted. */
public class Outputs {
    private final @Nullable Path file;
    private final @Nullable Path plot;

    public Outputs(@Nullable Path file, @Nullable Path plot, List<Path> inputFiles) throws IOException {
        this.file = file;
        this.plot = plot;
        if (plot != null) {
            if (!hasExtension(plot, ".png") && !hasExtension(plot, ".svg")) {
                throw new BadInputException("cannot draw " + plot + ": name a .png or .svg file");
            }
            WholeFile.requireWritable(plot);
        }
        if (file != null) {
            requireSafe(file, inputFiles);
        }
    }

    public static void requireSafe(Path file, List<Path> inputFiles) throws IOException {
        MatrixFile.requireWritable(file);
        requireNoInput(file, inputFiles);
    }

    public static void requireNoInput(Path file, List<Path> inputFiles) throws IOException {
        for (Path input : inputFiles) {
            if (isSame(input, file)) {
                throw new BadInputException(file + " is an input, and writing the outputs there would destroy it");
            }
        }
    }

    public static boolean isSame(Path one, Path other) throws IOException {
        return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    }

    /** The matrices come first, so that a picture that cannot be drawn costs nothing else. */
    public void write(Outcome outcome) throws IOException {
        if (file != null) {
            writeMatrices(file, outcome);
        }
        if (plot != null) {
            Picture picture = outcome.picture();
            WholeFile.write(plot, hasExtension(plot, ".svg") ? picture::writeSvg : picture::writePng);
        }
    }

    public static boolean hasExtension(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static void writeMatrices(Path file, Outcome outcome) throws IOException {
        Map<String, StoredMatrix> matrices = outcome.outputs();
        if (!MatrixFile.holdsSeveral(file) && matrices.size() > 1) {
            Map.Entry<String, StoredMatrix> first =
                    matrices.entrySet().iterator().next();
            outcome.warning(file + " holds one matrix, so only " + first.getKey()
                    + " was written; a .mat or .npz file holds all");
            matrices = Map.ofEntries(first);
        }
        MatrixFile.write(file, matrices);
    }
}
