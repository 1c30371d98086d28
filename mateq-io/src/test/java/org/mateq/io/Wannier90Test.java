package org.mateq.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

class Wannier90Test {
    private static final String SHEET = """
             one orbital, with second neighbours along y
               1
               7
              2 1 1 1 1
              1 2
              0 -2 0 1 1  0.500000  0.000000
              0 -1 0 1 1 -1.000000 -0.500000
             -1  0 0 1 1  3.000000  0.000000
              0  0 0 1 1  7.000000  0.000000
              1  0 0 1 1  3.000000  0.000000
              0  1 0 1 1 -1.000000  0.500000
              0  2 0 1 1  0.500000  0.000000
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("sheet_hr.dat"), text);
    }

    @Test
    void theDefaultLeadKeepsEveryHoppingOverItsDegeneracy() throws IOException {
        MatrixFile file = MatrixFile.open(file(SHEET.replace("\n", "\r\n")));
        Matrix h00 = file.read("H00").toDense();
        Matrix h01 = file.read("H01").toDense();
        assertThat(h00.entry(0, 0).real()).isEqualTo(13);
        assertThat(h00.entry(1, 0)).isEqualTo(new Complex(-1, -0.5));
        assertThat(h01.entry(1, 0)).isEqualTo(new Complex(-1, 0.5));
        assertThat(h01.entry(0, 0).real()).isEqualTo(0.25);
        assertThat(h01.entry(0, 1).abs()).isZero();
    }

    @Test
    void aWaveNumberAcrossTheLeadGivesBlochPhases() throws IOException {
        Map<String, Matrix> lead = Wannier90.read(file(SHEET)).lead(2, 1, 0.5, 0);
        assertThat(lead.get("H00").get(0, 0)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7.000000  0.000000  | 7.000000          | line 9: a hopping has 7 numbers
            7.000000            | nan               | not finite
            -0.500000           | 0.5               | not Hermitian
            0  2 0 1 1          | 0 1 0 1 1         | given twice
            0  2 0 1 1          | 0 2 0 1 2         | an orbital must be from 1 to 1
            0  2 0 1 1  0.500000  0.000000 | ''     | truncated
            """)
    void damageIsNamed(String good, String bad, String cause) {
        assertThatThrownBy(() -> MatrixFile.open(file(SHEET.replace(good, bad))))
                .hasMessageContaining(cause);
    }
}
