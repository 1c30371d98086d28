package org.mateq.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.io.internal.StagedFiles;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

class MatrixFileTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real ";

    @TempDir
    Path folder;

    private static Map<String, StoredMatrix> samples(Random random) {
        Matrix real = Matrix.generate(
                3,
                5,
                (_, _) -> random.nextInt(3) == 0 ? 0 : Math.scalb(random.nextGaussian(), random.nextInt(-900, 900)));
        Matrix complex = Matrix.complex(real, real.times(-0.3));
        Map<String, StoredMatrix> matrices = new LinkedHashMap<>();
        matrices.put("A", real);
        matrices.put("complex", complex);
        matrices.put("sparse", real.toSparse());
        matrices.put("sparse_complex", complex.toSparse());
        matrices.put("zero", SparseMatrix.builder(4, 2).build());
        matrices.put("empty", Matrix.zeros(2, 0));
        return matrices;
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mat", "out.npz", "out"})
    void whatIsWrittenReadsBackExactly(String name) throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            Map<String, StoredMatrix> matrices = samples(new Random(seed));
            MatrixFile.write(folder.resolve(name), matrices);
            MatrixFile file = MatrixFile.open(folder.resolve(name));
            for (Map.Entry<String, StoredMatrix> entry : matrices.entrySet()) {
                StoredMatrix read = file.read(entry.getKey());
                assertThat(read).hasSameClassAs(entry.getValue());
                assertThat(read.toDense().minus(entry.getValue().toDense()).norm())
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"M.npy", "M.csv", "M.mtx", "other.npz"})
    void oneMatrixReadsBackExactly(String name) throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            for (StoredMatrix matrix : samples(new Random(seed)).values()) {
                if (matrix.columns() > 0 || !name.endsWith("csv")) {
                    MatrixFile.write(folder.resolve(name), Map.of("M", matrix));
                    Variable read =
                            MatrixFile.open(folder.resolve(name)).find("M").orElseThrow();
                    assertThat(read.read().toDense().minus(matrix.toDense()).norm())
                            .isZero();
                    assertThat(read.warnings()).isEmpty();
                }
            }
        }
    }

    @Test
    void aFolderIsReadDespiteItsOtherFiles() throws IOException {
        Files.writeString(folder.resolve("A.csv"), "1.5,2");
        Files.writeString(folder.resolve("notes.csv"), "no,numbers");
        Files.writeString(folder.resolve("B.csv"), "1");
        MatrixFile.write(folder.resolve("B.npy"), Map.of("B", Matrix.identity(1)));
        MatrixFile file = MatrixFile.open(folder);
        assertThat(file.read("A")).hasToString("[1.5 2.0]");
        assertThatThrownBy(() -> file.read("notes")).hasMessageContaining("nor a table of numbers");
        assertThatThrownBy(() -> file.read("B")).hasMessageContaining("the name of two files");
    }

    @Test
    void matrixMarketAsPeopleWriteIt() throws IOException {
        String text =
                "  %%matrixmarket MATRIX Coordinate Real General\r\n% note\r\n\r\n2 2 3\r\n1 1 12.\r\n\r\n 2\t1 1.5D-2\r\n1 1 1";
        Files.writeString(folder.resolve("plain"), text);
        Files.writeString(folder.resolve("wide"), text, UTF_16);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("packed")))) {
            out.write(("\uFEFF" + text).getBytes(UTF_8));
        }
        for (String name : new String[] {"plain", "wide", "packed"}) {
            assertThat(MatrixFile.open(folder.resolve(name)).read(name).toDense())
                    .hasToString("[13.0 0.0; 0.015 0.0]");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            general/2 2 3/1 1 1/2 2 1   | promises 3 entries, but the file has only 2
            general/2 2 1/1 1 1/2 2 1   | line 4: there are more entries
            general/2 2 1/3 1 1         | line 3: row 3 is not between 1 and 2
            general/2 2 1/1 1 1,5       | line 3: '1,5' is not a number
            general/9 9 1000000000000   | past the limit
            symmetric/2 2 2/1 2 1/2 1 1 | entries in both
            """)
    void damagedMatrixMarketIsRefused(String body, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("A.mtx"), BANNER + body.replace('/', '\n'));
        assertThatThrownBy(() -> MatrixFile.open(file).read("A"))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void harwellBoeingIsCalledThat() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.rua"), "title\n 4 1 1 2 0\nRUA  2 2 2 0\n(8I10) (8I10) (4E20.12)\n");
        assertThatThrownBy(() -> MatrixFile.open(file)).hasMessageContaining("Harwell-Boeing");
    }

    @Test
    void aTruncatedFileNamesTheVariable() throws IOException {
        Path file = folder.resolve("cut.mat");
        MatrixFile.write(file, Map.of("Q", Matrix.identity(9)));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 400));
        assertThatThrownBy(() -> MatrixFile.open(file)).hasMessageEndingWith("cut.mat: the file is truncated within Q");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mat", "a.npz", "a.mtx", "a.npy", "a.csv"})
    void mutatedFilesAreReadOrRefused(String name) throws IOException {
        Map<String, StoredMatrix> matrices = samples(new Random(3));
        Path file = folder.resolve(name);
        MatrixFile.write(file, MatrixFile.holdsSeveral(file) ? matrices : Map.of("A", matrices.get("sparse")));
        assertThat(Mutations.refusals(Files.readAllBytes(file), file, 1500)).isGreaterThan(300);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("x.mat"), "old");
        try (StagedFiles files = new StagedFiles()) {
            assertThatThrownBy(() -> files.stage(file, out -> {
                        out.write(1);
                        throw new IOException("disk full");
                    }))
                    .hasMessage("disk full");
        }
        assertThatThrownBy(() -> MatrixFile.write(folder, Map.of("../escape", Matrix.identity(1))))
                .hasMessageContaining("not a name");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("x.mat");
    }
}
