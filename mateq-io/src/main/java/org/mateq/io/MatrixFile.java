package org.mateq.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mateq.linalg.StoredMatrix;

/**
 * The variables of a MAT, NumPy, Matrix Market, CSV, mesh or Wannier90 file, or of a folder of files that hold one
 * matrix each. The format is told from the content. Of the first three only the headers are read on opening, so what
 * is never asked for costs no memory.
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
     * Writes matrices, whole or not at all: to a {@code .mat} or {@code .npz} file; to a {@code .mtx}, {@code .npy} or
     * {@code .csv} file if there is only one; or as {@code .mtx} files if the path is a folder or has no extension.
     */
    public static void write(Path path, Map<String, ? extends StoredMatrix> matrices) throws IOException {
        Destination.of(path).write(matrices);
    }

    /** Fails now if {@link #write} would refuse the path, so that no work is wasted. */
    public static void requireWritable(Path path) throws IOException {
        var _ = Destination.of(path);
    }

    /** Whether {@link #write} takes more than one matrix for this path. */
    public static boolean holdsSeveral(Path path) throws IOException {
        return Destination.of(path).holdsSeveral();
    }

    private static MatrixFile openFolder(Path folder) throws IOException {
        Map<String, Variable> variables = new LinkedHashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                if (Files.isRegularFile(file) && file.toString().matches("(?is).*\\.(mtx|csv|npy)(\\.gz)?")) {
                    for (Variable variable : variablesInFolder(file)) {
                        String name = variable.name();
                        variables.merge(
                                name, variable, (_, _) -> new Variable(folder, name, "the name of two files", null));
                    }
                }
            }
        }
        return new MatrixFile("folder", List.copyOf(variables.values()));
    }

    /** A file that cannot be read stops only those who ask for it. */
    private static List<Variable> variablesInFolder(Path file) throws IOException {
        try {
            return open(file).variables;
        } catch (FileFormatException damage) {
            return List.of(new Variable(file, Variable.nameOf(file), "unreadable (" + damage.getMessage() + ")", null));
        }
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
        if (Mat73Reader.recognizes(head)) {
            return new MatrixFile("MAT v7.3", Mat73Reader.variables(path));
        }
        if (NpyArray.recognizes(head)) {
            return new MatrixFile("NumPy array", List.of(NpyArray.variable(path)));
        }
        if (NpzReader.recognizes(head)) {
            return new MatrixFile("NumPy archive", new NpzReader(path).variables());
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

        Optional<String> refusal = ForeignFormats.refusalOf(path, head, text);
        if (refusal.isPresent()) {
            throw new FileFormatException(refusal.get());
        }
        return new MatrixFile("text table", List.of(TableReader.variable(path)));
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
