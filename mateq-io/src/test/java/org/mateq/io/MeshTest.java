package org.mateq.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;

class MeshTest {
    private static final double[][] POINTS = {{0, 0, 0}, {9, 9, 9}, {1, 0, 0}, {0, 1, 0.5}};
    private static final String PLY_ELEMENTS =
            "element vertex 4;property float x;property float y;property double z;property uchar red;element face 1;property list uchar int vertex_indices;end_header;";

    @TempDir
    Path folder;

    private Mesh read(String extension, String lines) throws IOException {
        return Mesh.read(Files.writeString(folder.resolve("mesh." + extension), lines.replace(";", "\r\n")));
    }

    private static void assertIsTheTriangle(Mesh mesh) {
        assertThat(mesh.vertices().toArray()).isDeepEqualTo(POINTS);
        assertThat(mesh.triangles()).isDeepEqualTo(new int[][] {{0, 2, 3}});
    }

    @Test
    void readsTheTextFormatsAndKeepsAnUnusedVertex() throws IOException {
        assertIsTheTriangle(read("OBJ", "# a;v 0 0 0;v 9 9 9 1;vt 0 0;v 1 0 0;v\t0 1 .5;g a;f 1/1 3//2 \\;-1/1/1 # b"));
        assertIsTheTriangle(read("off", "COFF;# a;4 1 0;0 0 0 1 1 1;9 9 9;;1 0 0;0 1 .5;3 0 2 3 255 0 0"));
        assertIsTheTriangle(read(
                "ply", "ply;format ascii 1.0;comment a;" + PLY_ELEMENTS + "0 0 0 1;9 9 9 1;1 0 0 1;0 1 .5 1;3 0 2 3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"little", "big"})
    void readsBinaryPlyAndRefusesEveryTruncation(String end) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(400).order(end.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        bytes.put(("ply;format binary_" + end + "_endian 1.0;" + PLY_ELEMENTS)
                .replace(';', '\n')
                .getBytes(US_ASCII));
        for (double[] point : POINTS) {
            bytes.putFloat((float) point[0])
                    .putFloat((float) point[1])
                    .putDouble(point[2])
                    .put((byte) 10);
        }
        bytes.put((byte) 3).putInt(0).putInt(2).putInt(3);
        Path file = folder.resolve("mesh.ply");
        assertIsTheTriangle(Mesh.read(Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()))));
        for (int length = 0; length < bytes.position(); length++) {
            Files.write(file, Arrays.copyOf(bytes.array(), length));
            assertThatThrownBy(() -> Mesh.read(file)).isInstanceOf(FileFormatException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 3 4 5 6 7", "3 4 5 6 7 1 2", "4 5 6 7 1 2 3", "7 1 2 3 4 5 6"})
    void aConcavePolygonIsCutWithoutFoldsOrSlivers(String face) throws IOException {
        Mesh mesh = read("obj", "v 0 0 0;v 1 0 0;v 2 0 0;v 2 1 0;v 1 1 0;v 1 2 0;v 0 2 0;f " + face);
        double[][] p = mesh.vertices().toArray();
        double total = 0;
        for (int[] t : mesh.triangles()) {
            double twiceArea = (p[t[1]][0] - p[t[0]][0]) * (p[t[2]][1] - p[t[0]][1])
                    - (p[t[1]][1] - p[t[0]][1]) * (p[t[2]][0] - p[t[0]][0]);
            assertThat(twiceArea).isPositive();
            total += twiceArea;
        }
        assertThat(total).isEqualTo(6);
    }

    @Test
    void writesTextureCoordinatesInTheUnitSquare() throws IOException {
        Path file = folder.resolve("out.obj");
        Mesh.of(Matrix.of(POINTS), Matrix.of(new double[] {1, 3, 4}))
                .writeObj(file, Matrix.ofColumnMajor(4, 2, -2, 0, 2, -2, 0, 0, 0, 1));
        assertIsTheTriangle(Mesh.read(file));
        assertThat(Files.readAllLines(file))
                .containsSequence("vt 0.0 0.0", "vt 0.5 0.0", "vt 1.0 0.0", "vt 0.0 0.25", "f 1/1 3/3 4/4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            obj | v 0 0 0;v 1 x 0                        | line 2: 'x' is not a number
            obj | v 0 0 nan                              | vertex 1 has a coordinate that is not finite
            obj | v 0 0 0;f 1 1 0                        | face 1 uses a vertex that is not among the 1
            obj | v 0 0 0;f 1 1                          | face 1 has 2 corners
            obj | v 0 0 0                                | no faces
            off | OFF 999999999999 1 0;0 0 0             | truncated
            off | OFF;1 1 0;0 0 0;4 0 0                  | line 4: the face lists 2 of its 4 corners
            ply | ply;element vertex 1;property big x    | line 3: PLY has no type 'big'
            stl | solid                                  | .obj, .off or .ply
            """)
    void damageIsLocated(String extension, String lines, String message) {
        assertThatThrownBy(() -> read(extension, lines))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(message);
    }
}
