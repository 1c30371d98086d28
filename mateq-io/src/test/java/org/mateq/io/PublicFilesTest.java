package org.mateq.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;

/** Files as MATLAB, Octave and other libraries wrote them. */
@EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
class PublicFilesTest {
    private static final Path DATA = Path.of(System.getProperty("mateq.data", ""));

    private static Matrix first(String file) throws IOException {
        return MatrixFile.open(DATA.resolve(file)).variables().getFirst().read().toDense();
    }

    @Test
    void everyMatrixOfEveryFileLoads() throws IOException {
        int matrices = 0;
        try (Stream<Path> matFiles = Files.walk(DATA.resolve("matfiles"));
                Stream<Path> marketFiles = Files.walk(DATA.resolve("mtx"))) {
            for (Path file : Stream.concat(matFiles, marketFiles)
                    .filter(Files::isRegularFile)
                    .toList()) {

                for (Variable variable : MatrixFile.open(file).variables()) {
                    if (variable.isMatrix()) {
                        assertThat(variable.description())
                                .startsWith(variable.read().rows() + " x ");
                        matrices++;
                    }
                }
            }
        }
        assertThat(matrices).isGreaterThan(88);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "matrix_4.2c_SOL2",
                "matrix_6.1_SOL2",
                "matrix_7.4_GLNX86",
                "sparse_4.2c_SOL2",
                "sparse_6.1_SOL2",
                "sparse_7.4_GLNX86"
            })
    void everyVersionAndByteOrderGivesTheSameMatrix(String name) throws IOException {
        assertThat(first("matfiles/scipy/test" + name + ".mat").toArray())
                .isDeepEqualTo(new double[][] {{1, 2, 3, 4, 5}, {2, 0, 0, 0, 0}, {3, 0, 0, 0, 0}});
    }

    @ParameterizedTest
    @CsvSource({
        "mtx/coordinate_hermitian_row.mtx, mtx/coordinate_hermitian_row_general.mtx",
        "mtx/array_symmetric.mtx, mtx/array_symmetric_general.mtx",
        "mtx/array_skew-symmetric.mtx, mtx/array_skew-symmetric_general.mtx",
        "mtx/nist_ex1.mtx, mtx/windows_lineendings_nist_ex1_more_freeformat.mtx",
        "matfiles/octave/building_v4.mat, matfiles/octave/building_v7.mat",
        "matfiles/scipy/testcomplex_4.2c_SOL2.mat, matfiles/scipy/testcomplex_7.4_GLNX86.mat"
    })
    void twinsAgree(String one, String other) throws IOException {
        assertThat(first(one).minus(first(other)).norm())
                .isLessThan(1e-15 * first(one).norm());
    }

    @ParameterizedTest
    @ValueSource(strings = {"array", "sparse", "complex", "struct"})
    void version73HoldsWhatVersion7Does(String kind) throws IOException {
        MatrixFile expected = MatrixFile.open(DATA.resolve("matfiles/matjl/v7_" + kind + ".mat"));
        MatrixFile actual = MatrixFile.open(DATA.resolve("matfiles/matjl/v7.3_" + kind + ".mat"));
        assertThat(actual.variables()).hasSameSizeAs(expected.variables());
        for (Variable variable : expected.variables()) {
            Variable twin = actual.find(variable.name()).orElseThrow();
            assertThat(twin.isMatrix()).isEqualTo(variable.isMatrix());
            if (variable.isMatrix()) {
                assertThat(twin.description()).isEqualTo(variable.description());
                assertThat(twin.read().toDense())
                        .hasToString(variable.read().toDense().toString());
            }
        }
    }

    @Test
    void aDamagedVersion73FileIsReadOrRefused(@TempDir Path folder) throws IOException {
        byte[] clean = Files.readAllBytes(DATA.resolve("matfiles/matjl/v7.3_sparse.mat"));
        assertThat(Mutations.refusals(clean, folder.resolve("a.mat"), 400)).isGreaterThan(50);
    }

    @Test
    void membersOfStructsAndCellsHaveNames() throws IOException {
        MatrixFile struct = MatrixFile.open(DATA.resolve("matfiles/scipy/teststruct_7.4_GLNX86.mat"));
        assertThat(struct.read("teststruct.doublefield").toDense().toColumnMajor())
                .containsExactly(new double[] {Math.sqrt(2), Math.E, Math.PI}, within(5e-16));
        MatrixFile cell = MatrixFile.open(DATA.resolve("matfiles/scipy/testcell_7.4_GLNX86.mat"));
        assertThat(cell.read("testcell{3}").toDense().toColumnMajor()).containsExactly(1, 2);
        assertThatThrownBy(() -> cell.read("testcell{1}")).hasMessageEndingWith("is not a matrix but text");
    }
}
