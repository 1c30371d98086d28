package org.mateq.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.mateq.io.internal.StagedFiles;

/** Writes a file whole or not at all, as the matrix files are written. */
public final class WholeFile {
    private WholeFile() {}

    /** Produces the bytes of a file. */
    public interface Content {
        /** Writes them; the stream is closed by the caller. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Fails unless the file's folder exists and the file may be written there. */
    public static void requireWritable(Path file) throws IOException {
        StagedFiles.requireWritable(file);
    }

    /** Writes a draft beside the file, which replaces it once it is complete. */
    public static void write(Path file, Content content) throws IOException {
        try (StagedFiles files = new StagedFiles()) {
            files.stage(file, content::writeTo);
            files.commit();
        }
    }
}
