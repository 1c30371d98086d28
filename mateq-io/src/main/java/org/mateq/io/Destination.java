package org.mateq.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.mateq.linalg.StoredMatrix;

/** A path that matrices can be written to, and the format that its name asks for. */
record Destination(Path path, Format format) {

    enum Format {
        MAT,
        MATRIX_MARKET,
        FOLDER
    }

    static Destination of(Path path) throws IOException {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        if (Files.isDirectory(path)) {
            return new Destination(path, Format.FOLDER);
        }
        StagedFiles.requireWritable(path);
        if (name.endsWith(".mat") || name.endsWith(".mtx")) {
            return new Destination(path, name.endsWith(".mat") ? Format.MAT : Format.MATRIX_MARKET);
        }
        if (name.contains(".") || Files.exists(path)) {
            throw new FileFormatException("cannot write " + path + ": name a .mat file, a .mtx file or a folder");
        }
        return new Destination(path, Format.FOLDER);
    }

    void write(Map<String, ? extends StoredMatrix> matrices) throws IOException {
        for (String name : matrices.keySet()) {
            if (!name.matches("[A-Za-z]\\w{0,62}")) {
                throw new FileFormatException(Damage.quoted(name) + " is not a name that MATLAB allows");
            }
        }
        if (format == Format.MATRIX_MARKET && matrices.size() != 1) {
            throw new FileFormatException(
                    path + " can hold one matrix, not " + matrices.size() + "; name a folder or a .mat file");
        }
        try (StagedFiles files = new StagedFiles()) {
            if (format == Format.MAT) {
                files.stage(path, out -> Mat5Writer.write(out, matrices));
            } else {
                for (Map.Entry<String, ? extends StoredMatrix> entry : matrices.entrySet()) {
                    Path file = format == Format.FOLDER ? path.resolve(entry.getKey() + ".mtx") : path;
                    files.stage(file, out -> MatrixMarketWriter.write(out, entry.getValue()));
                }
            }
            files.commit();
        }
    }
}
