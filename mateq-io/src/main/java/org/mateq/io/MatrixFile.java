package org.mateq.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mateq.linalg.StoredMatrix;

/**
 * The variables of a MAT file (v4 to v7), a Matrix Market file or a folder of those. The format is told from the
 * content. Opening reads only the headers, so what is never asked for costs no memory.
 */
public final class MatrixFile {
    private final String format;
    private final List<Variable> variables;

    private MatrixFile(String format, List<Variable> variables) {
        this.format = format;
        this.variables = List.copyOf(variables);
    }

    /** Lists what a file holds. */
    public static MatrixFile open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return openFolder(path);
        }
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        return Damage.located(path.toString(), () -> openFile(path));
    }

    /**
     * Writes matrices, whole or not at all, to a {@code .mat} file, to a {@code .mtx} file if there is only one, or to a
     * folder of {@code .mtx} files if the path is a folder or has no extension.
     */
    public static void write(Path path, Map<String, ? extends StoredMatrix> matrices) throws IOException {
        Destination.of(path).write(matrices);
    }

    /** Fails now if {@link #write} would refuse the path, so that no work is wasted. */
    public static void requireWritable(Path path) throws IOException {
        var _ = Destination.of(path);
    }

    private static MatrixFile openFolder(Path folder) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                if (Files.isRegularFile(file) && file.toString().matches("(?is).*\\.mtx(\\.gz)?")) {
                    variables.addAll(open(file).variables);
                }
            }
        }
        return new MatrixFile("folder of Matrix Market files", variables);
    }

    private static MatrixFile openFile(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new FileFormatException("it is not a regular file, and pipes cannot be read");
        }
        if (Mesh.isNamedBy(path)) {
            return new MatrixFile("triangle mesh", Mesh.parse(path).variables(path));
        }
        byte[] head;
        try (InputStream in = Files.newInputStream(path)) {
            head = in.readNBytes(Mat5Reader.HEADER_BYTES);
        }
        if (Mat5Reader.recognizes(head)) {
            return new MatrixFile("MAT v5 to v7", new Mat5Reader(path, head).variables());
        }
        if (Mat4Reader.recognizes(head)) {
            return new MatrixFile("MAT v4", Mat4Reader.variables(path));
        }
        String text = TextSource.beginning(path);
        if (MatrixMarketReader.recognizes(text)) {
            return new MatrixFile("Matrix Market", List.of(MatrixMarketReader.variable(path)));
        }
        if (Wannier90Reader.recognizes(text)) {
            return new MatrixFile("Wannier90 Hamiltonian", Wannier90Reader.variables(path));
        }
        throw new FileFormatException(whatElse(head, text));
    }

    private static String whatElse(byte[] head, String text) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (text.isBlank()) {
            return "the file is empty";
        }
        if (start.startsWith("\0\2IM", 124) || start.startsWith("\u0089HDF")) {
            return "this is an HDF5 or MAT v7.3 file; save it with save -v7";
        }
        if (start.startsWith("MATLAB")) {
            return "the file is truncated or damaged within its header";
        }
        if (text.startsWith("# Created by Octave")) {
            return "this is Octave's text format; save it with save -v7";
        }
        if (text.lines().skip(2).limit(1).anyMatch(line -> line.matches("(?i)[RCPI][SUHZR][AE](\\s+\\d+){3,4}\\s*"))) {
            return "this is a Harwell-Boeing file; convert it to Matrix Market first";
        }
        return "this is neither a MAT file nor a Matrix Market file";
    }

    /** The format, in words. */
    public String format() {
        return format;
    }

    /** Everything in the file, in its order, with structs and cell arrays taken apart. */
    public List<Variable> variables() {
        return variables;
    }

    /** The variable of exactly that name; the last, if there are several. */
    public Optional<Variable> find(String name) {
        return variables.reversed().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst();
    }

    /** Reads the matrix of that name. */
    public StoredMatrix read(String name) throws IOException {
        return find(name)
                .orElseThrow(() -> new FileFormatException("the file has no variable " + name))
                .read();
    }
}
