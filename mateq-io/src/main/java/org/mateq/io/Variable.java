package org.mateq.io;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.StoredMatrix;

/** One named thing in a file, which is read only when it is asked for. */
public final class Variable {
    private final Path file;
    private final String name;
    private final String description;
    private final @Nullable Loader loader;

    interface Loader {
        StoredMatrix load() throws IOException;
    }

    Variable(Path file, String name, String description, @Nullable Loader loader) {
        this.file = file;
        this.name = name;
        this.description = description;
        this.loader = loader;
    }

    static String describe(long rows, long columns, boolean complex, boolean sparse) {
        return rows + " x " + columns + (complex ? " complex" : " real") + (sparse ? " sparse" : "");
    }

    /** The name as MATLAB would index it, such as {@code A}, {@code sys.A} or <code>N{2}</code>. */
    public String name() {
        return name;
    }

    /** What it is, such as {@code 48 x 48 real sparse} or {@code text}. */
    public String description() {
        return description;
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
