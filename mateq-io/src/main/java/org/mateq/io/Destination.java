package org.mateq.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.mateq.io.internal.StagedFiles;
import org.mateq.linalg.StoredMatrix;

/** A path that matrices can be written to, and the format that its name asks for. */
record Destination(Path path, Format format) {

    /** All but the folder are named for their extensions. */
    enum Format {
        MAT,
        NPZ,
        MTX,
        NPY,
        CSV,
        FOLDER
    }

    static Destination of(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return new Destination(path, Format.FOLDER);
        }
        StagedFiles.requireWritable(path);
        String name = String.valueOf(path.getFileName()).toUpperCase(Locale.ROOT);
        for (Format format : Format.values()) {
            if (format != Format.FOLDER && name.endsWith("." + format)) {
                return new Destination(path, format);
            }
        }
        if (name.contains(".") || Files.exists(path)) {
            throw new FileFormatException(
                    "cannot write " + path + ": name a .mat, .npz, .mtx, .npy or .csv file, or a folder");
        }
        return new Destination(path, Format.FOLDER);
    }

    boolean holdsSeveral() {
        return format == Format.MAT || format == Format.NPZ || format == Format.FOLDER;
    }

    void write(Map<String, ? extends StoredMatrix> matrices) throws IOException {
        for (String name : matrices.keySet()) {
            if (!name.matches("[A-Za-z]\\w{0,62}")) {
                throw new FileFormatException(Damage.quoted(name) + " is not a name that MATLAB allows");
            }
        }
        if (!holdsSeveral() && matrices.size() != 1) {
            throw new FileFormatException(
                    path + " can hold one matrix, not " + matrices.size() + "; name a .mat or .npz file, or a folder");
        }
        try (StagedFiles files = new StagedFiles()) {
            switch (format) {
                case MAT -> files.stage(path, out -> Mat5Writer.write(out, matrices));
                case NPZ -> files.stage(path, out -> NpyWriter.writeArchive(out, matrices));
                case MTX, NPY, CSV, FOLDER -> {
                    for (Map.Entry<String, ? extends StoredMatrix> entry : matrices.entrySet()) {
                        Path file = format == Format.FOLDER ? path.resolve(entry.getKey() + ".mtx") : path;
                        files.stage(file, out -> writeOne(out, entry.getValue()));
                    }
                }
            }
            files.commit();
        }
    }

    private void writeOne(OutputStream out, StoredMatrix matrix) throws IOException {
        switch (format) {
            case NPY -> NpyWriter.write(out, matrix);
            case CSV -> TableWriter.write(out, matrix);
            default -> MatrixMarketWriter.write(out, matrix);
        }
    }
}
