package org.mateq.io.internal;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Files that are written beside their targets, and replace them only once all of them are complete. */
public final class StagedFiles implements Closeable {
    private final Map<Path, Path> targetOfDraft = new LinkedHashMap<>();

    /** Produces the bytes of one file. */
    public interface Content {
        /** Writes them; the stream is closed by the caller. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Nothing staged yet. */
    public StagedFiles() {}

    /** Fails unless the file's folder exists and the file may be written there. */
    public static void requireWritable(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new IOException("cannot write " + file + ": its folder does not exist");
        }
        if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
            throw new IOException("cannot write " + file + ": permission denied");
        }
    }

    /** Writes a draft of the file, making its folder if need be. */
    public void stage(Path file, Content content) throws IOException {
        // A link is followed, not replaced.
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException("cannot write " + file + ": it is not a regular file");
        }
        Path draft = target.resolveSibling(
                ".mateq-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        Files.createDirectories(target.getParent());
        targetOfDraft.put(draft, target);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
            content.writeTo(out);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        if (Files.exists(target)
                && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    /** Puts every draft in the place of its target. */
    public void commit() throws IOException {
        for (Map.Entry<Path, Path> entry : targetOfDraft.entrySet()) {
            Files.move(entry.getKey(), entry.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Removes the drafts that were not committed. */
    @Override
    public void close() throws IOException {
        for (Path draft : targetOfDraft.keySet()) {
            Files.deleteIfExists(draft);
        }
    }
}
