package org.mateq.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Matrix;

/** NumPy's format, byte by byte. The distribution's tests exchange files with NumPy itself. */
class NumpyTest {
    @TempDir
    Path folder;

    private Path npy(String type, String fortran, String shape, String hex) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': " + shape + ", }\n";
        String body = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
        return Files.writeString(
                folder.resolve("A.npy"), "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + body, ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            |i1 ; False ; (2, 2) ; 010203ff ; "[1.0 2.0; 3.0 -1.0]"
            |u1 ; True  ; (2, 2) ; 010203ff ; "[1.0 3.0; 2.0 255.0]"
            >i2 ; False ; (2,)   ; 00010100 ; "[1.0; 256.0]"
            <f2 ; False ; ()     ; 003e     ; [1.5]
            """)
    void typesOrdersAndShapes(String type, String fortran, String shape, String hex, String matrix) throws IOException {
        assertThat(MatrixFile.open(npy(type, fortran, shape, hex)).read("A")).hasToString(matrix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            <f8 ; (1000000, 1000000) ; past the limit
            <f8 ; (5000, 5000)       ; truncated
            |u1 ; (1,)               ; more entries than the header promises
            |O  ; ()                 ; a pickled Python object
            |u1 ; (1, 2, 1)          ; a 1 x 2 x 1 array
            """)
    void refusals(String type, String shape, String message) {
        assertThatThrownBy(
                        () -> MatrixFile.open(npy(type, "False", shape, "0000")).read("A"))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aChangedDigitInAnArchiveFailsItsChecksum() throws IOException {
        Path file = folder.resolve("a.npz");
        MatrixFile.write(file, Map.of("A", Matrix.identity(20)));
        byte[] bytes = Files.readAllBytes(file);
        bytes[1000] ^= 1;
        Files.write(file, bytes);
        assertThatThrownBy(() -> MatrixFile.open(file).read("A")).hasMessageContaining("damaged");
    }
}
