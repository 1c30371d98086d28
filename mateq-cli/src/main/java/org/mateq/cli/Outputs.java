package org.mateq.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.StoredMatrix;

/** Where a command's results go. The place is checked before the work begins, so that none is wasted. */
final class Outputs {
    private final @Nullable Path file;

    Outputs(@Nullable Path file, List<Path> inputFiles) throws IOException {
        this.file = file;
        if (file != null) {
            requireSafe(file, inputFiles);
        }
    }

    static void requireSafe(Path file, List<Path> inputFiles) throws IOException {
        MatrixFile.requireWritable(file);
        for (Path input : inputFiles) {
            if (Files.exists(file) && Files.isSameFile(input, file)) {
                throw new BadInputException(file + " is an input, and writing the outputs there would destroy it");
            }
        }
    }

    void write(Outcome outcome) throws IOException {
        if (file == null) {
            return;
        }
        Map<String, StoredMatrix> matrices = outcome.outputs();
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".mtx")
                && !Files.isDirectory(file)
                && matrices.size() > 1) {
            Map.Entry<String, StoredMatrix> first =
                    matrices.entrySet().iterator().next();
            outcome.warning(
                    "a .mtx file holds one matrix, so only " + first.getKey() + " was written; name a folder for all");
            matrices = Map.ofEntries(first);
        }
        MatrixFile.write(file, matrices);
    }
}
