package org.mateq.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.io.internal.StagedFiles;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** A triangle mesh, as read from an OBJ, OFF or PLY file and written to an OBJ file. */
public final class Mesh {
    private final Matrix vertices;

    /** Three vertices a triangle, counted from 0. */
    private final int[] corners;

    Mesh(Matrix vertices, int[] corners) {
        this.vertices = vertices;
        this.corners = corners;
    }

    /**
     * The mesh as MATLAB holds it: a row of 2 or 3 coordinates for each vertex, and a row of three vertices, counted from
     * 1, for each triangle.
     *
     * @throws IllegalArgumentException if the matrices are not of that kind
     */
    public static Mesh of(StoredMatrix v, StoredMatrix f) {
        if (v.isComplex() || v.columns() < 2 || v.columns() > 3) {
            throw new IllegalArgumentException("V must have a row of 2 or 3 real coordinates for each vertex");
        }
        if (f.isComplex() || f.columns() != 3) {
            throw new IllegalArgumentException("F must have a row of 3 vertices for each triangle");
        }
        double[] numbers = f.toDense().adjoint().toColumnMajor();
        int[] corners = new int[numbers.length];
        for (int k = 0; k < corners.length; k++) {
            if (numbers[k] != Math.rint(numbers[k]) || numbers[k] < 1 || numbers[k] > v.rows()) {
                throw new IllegalArgumentException("F(" + (k / 3 + 1) + "," + (k % 3 + 1) + ") is " + numbers[k]
                        + ", but the vertices are 1 to " + v.rows());
            }
            corners[k] = (int) numbers[k] - 1;
        }
        return new Mesh(v.toDense().beside(Matrix.zeros(v.rows(), 3 - v.columns())), corners);
    }

    /** Reads a file by its extension. Polygons are cut into triangles, and every vertex keeps its place. */
    public static Mesh read(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        return Damage.located(path.toString(), () -> parse(path));
    }

    /** OBJ has no signature, so the extension decides. */
    static boolean isNamedBy(Path path) {
        return List.of("obj", "off", "ply").contains(extension(path));
    }

    static Mesh parse(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new FileFormatException("it is not a regular file");
        }
        return switch (extension(path)) {
            case "obj" -> MeshText.readObj(path);
            case "off" -> MeshText.readOff(path);
            case "ply" -> PlyReader.read(path);
            default -> throw new FileFormatException("a mesh must be an .obj, .off or .ply file");
        };
    }

    private static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    /** V and F, as {@link #of} takes them. */
    List<Variable> variables(Path path) {
        int count = corners.length / 3;
        return List.of(
                new Variable(path, "V", Variable.describe(vertices.rows(), 3, false, false), () -> vertices),
                new Variable(
                        path,
                        "F",
                        Variable.describe(count, 3, false, false),
                        () -> Matrix.generate(count, 3, (t, k) -> corners[3 * t + k] + 1)));
    }

    /** A row {@code (x, y, z)} for each vertex. */
    public Matrix vertices() {
        return vertices;
    }

    /** Three vertices for each triangle, counted from 0. */
    public int[][] triangles() {
        int[][] triangles = new int[corners.length / 3][];
        Arrays.setAll(triangles, t -> Arrays.copyOfRange(corners, 3 * t, 3 * t + 3));
        return triangles;
    }

    /**
     * Writes an OBJ file, whole or not at all. The rows {@code (u, v)}, one for each vertex, become its texture
     * coordinates, moved and scaled alike to fit the unit square.
     */
    public void writeObj(Path path, Matrix uv) throws IOException {
        if (uv.rows() != vertices.rows() || uv.columns() != 2 || uv.isComplex()) {
            throw new IllegalArgumentException("UV must be real and " + vertices.rows() + " x 2");
        }
        StagedFiles.requireWritable(path);
        try (StagedFiles files = new StagedFiles()) {
            files.stage(path, out -> writeObj(out, uv));
            files.commit();
        }
    }

    private void writeObj(OutputStream out, Matrix uv) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        for (int i = 0; i < vertices.rows(); i++) {
            text.write("v " + vertices.get(i, 0) + " " + vertices.get(i, 1) + " " + vertices.get(i, 2) + "\n");
        }
        DoubleSummaryStatistics u =
                Arrays.stream(uv.columnRange(0, 1).toColumnMajor()).summaryStatistics();
        DoubleSummaryStatistics v =
                Arrays.stream(uv.columnRange(1, 2).toColumnMajor()).summaryStatistics();
        double side = Math.max(Double.MIN_NORMAL, Math.max(u.getMax() - u.getMin(), v.getMax() - v.getMin()));
        for (int i = 0; i < uv.rows(); i++) {
            text.write("vt " + (uv.get(i, 0) - u.getMin()) / side + " " + (uv.get(i, 1) - v.getMin()) / side + "\n");
        }
        for (int k = 0; k < corners.length; k++) {
            int vertex = corners[k] + 1;
            text.write((k % 3 == 0 ? "f " : " ") + vertex + "/" + vertex + (k % 3 == 2 ? "\n" : ""));
        }
        text.flush();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mesh that && vertices.equals(that.vertices) && Arrays.equals(corners, that.corners);
    }

    @Override
    public int hashCode() {
        return Objects.hash(vertices, Arrays.hashCode(corners));
    }

    @Override
    public String toString() {
        return "mesh of " + vertices.rows() + " vertices and " + corners.length / 3 + " triangles";
    }
}
