package org.mateq.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One file or subfolder of a batch, and the file for its result. */
record Problem(Path source, Path result) {
    /** The files that can hold several variables. */
    private static final Pattern FILE = Pattern.compile("(?is)(.+?)(\\.(mat|npz|obj|off|ply)|_hr\\.dat(\\.gz)?)");

    static Optional<Problem> of(Path source, Path output, String format) {
        String name = String.valueOf(source.getFileName());
        if (!Files.isDirectory(source)) {
            Matcher file = FILE.matcher(name);
            if (!file.matches()) {
                return Optional.empty();
            }
            name = file.group(1);
        }
        return Optional.of(new Problem(source, output.resolve(name + "." + format)));
    }

    /** What a folder holds, in the order of the names. */
    static List<Path> entriesOf(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted(Comparator.comparing(Path::toString)).toList();
        }
    }

    String name() {
        return String.valueOf(source.getFileName());
    }

    Path receipt() {
        return result.resolveSibling(Receipt.FOLDER).resolve(result.getFileName() + ".json");
    }
}
