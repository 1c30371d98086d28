package org.mateq.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of a list of texts, each ended by a zero byte. It is stored in {@link Receipt}s, and must not change. */
final class Digest {
    private final MessageDigest sha = sha256();

    Digest add(String text) {
        sha.update(text.getBytes(StandardCharsets.UTF_8));
        sha.update((byte) 0);
        return this;
    }

    /** Adds the digest of a file, or the name and the digest of each matrix file in a folder. */
    Digest addContent(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return add(of(path));
        }
        for (Path file : Problem.entriesOf(path)) {
            String name = String.valueOf(file.getFileName());
            if (Files.isRegularFile(file) && name.matches("(?is).*\\.(mtx|csv|npy)(\\.gz)?")) {
                add(name).add(of(file));
            }
        }
        return this;
    }

    String hex() {
        return HexFormat.of().formatHex(sha.digest());
    }

    /** The plain SHA-256 of a file's bytes. */
    static String of(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file");
        }
        Digest digest = new Digest();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest.sha));
        }
        return digest.hex();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
