package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.StoredMatrix;

/** One named thing in a file, which is read only when it is asked for. */
public final class Variable {
    private final Path file;
    private final String name;
    private final String description;
    private final @Nullable Loader loader;
    private final List<String> warnings;

    interface Loader {
        StoredMatrix load() throws IOException;
    }

    Variable(Path file, String name, String description, @Nullable Loader loader) {
        this(file, name, description, loader, List.of());
    }

    Variable(Path file, String name, String description, @Nullable Loader loader, List<String> doubts) {
        warnings = doubts.stream().map(doubt -> file + ": " + doubt).toList();
        this.file = file;
        this.name = name;
        this.description = description;
        this.loader = loader;
    }

    static String describe(long rows, long columns, boolean complex, boolean sparse) {
        return rows + " x " + columns + (complex ? " complex" : " real") + (sparse ? " sparse" : "");
    }

    static String describe(List<Long> dimensions, String what) {
        return "a " + dimensions.stream().map(String::valueOf).collect(Collectors.joining(" x ")) + " " + what;
    }

    /** The name of a file's only matrix: {@code A.mtx} and {@code rail.A} both hold A. */
    static String nameOf(Path path) {
        String name = String.valueOf(path.getFileName())
                .replaceFirst("(?i)(\\.(mtx|mm|txt|csv|tsv|dat|npy|npz))?(\\.gz)?$", "");
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The name as MATLAB would index it, such as {@code A}, {@code sys.A} or <code>N{2}</code>. */
    public String name() {
        return name;
    }

    /** What it is, such as {@code 48 x 48 real sparse} or {@code text}. */
    public String description() {
        return description;
    }

    /** Where the file could also have meant something else, and what was taken. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether {@link #read} can give it. */
    public boolean isMatrix() {
        return loader != null;
    }

    /** Reads it from the file, in double precision. */
    public StoredMatrix read() throws IOException {
        if (loader == null) {
            throw new FileFormatException(name + " in " + file + " is not a matrix but " + description);
        }
        return Damage.located(name + " in " + file, loader::load);
    }
}
