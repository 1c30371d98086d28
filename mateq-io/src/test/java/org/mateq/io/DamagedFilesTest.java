package org.mateq.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Matrix;

/** Mutations of the formats that mateq reads but does not write, and headers that lie. In the samples, ~ ends a line. */
class DamagedFilesTest {
    private static final String PLY = "ply~format ascii 1.0~element vertex %s~property float x~property float y~"
            + "property float z~element face 1~property list uchar int vertex_indices~end_header~"
            + "0 0 0~1 0 0~0 1 0~3 0 1 2~";

    @TempDir
    Path folder;

    private static byte[] bytesOf(String sample) {
        return sample.replace('~', '\n').getBytes(ISO_8859_1);
    }

    private static byte[] version4(int rows, int columns) {
        ByteBuffer file = ByteBuffer.allocate(38).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0)
                .putInt(rows)
                .putInt(columns)
                .putInt(0)
                .putInt(2)
                .put((byte) 'A')
                .put((byte) 0);
        return file.putDouble(1).putDouble(2).array();
    }

    private void assertSurvivesMutation(String name, byte[] clean) throws IOException {
        Path file = Files.write(folder.resolve(name), clean);
        assertThat(MatrixFile.open(file).variables().getFirst().read().norm()).isPositive();
        assertThat(Mutations.refusals(clean, file, 600)).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.obj    | v 0 0 0~v 1 0 0~v 1 1 0~v 0 1 0~f 1/1 2/2 3/3 -1~
            a.off    | OFF~4 1 0~0 0 0~1 0 0~1 1 0~0 1 0~4 0 1 2 3~
            a_hr.dat | chain~1~3~1 1 1~-1 0 0 1 1 -1.0 0.0~0 0 0 1 1 0.5 0.0~1 0 0 1 1 -1.0 0.0~
            a.csv    | title~~,x,y~"a";1,5;2-3i~b;-4;5e1~
            """)
    void mutatedTextIsReadOrRefused(String name, String sample) throws IOException {
        assertSurvivesMutation(name, bytesOf(sample));
    }

    @Test
    void mutatedPlyAndVersion4AreReadOrRefused() throws IOException {
        assertSurvivesMutation("a.ply", bytesOf(PLY.replace("%s", "3")));
        assertSurvivesMutation("a.mat", version4(2, 1));
    }

    @Test
    void aClaimOfATrillionEntriesCostsLittleMemory() throws IOException {
        MatrixFile.write(folder.resolve("v5.mat"), Map.of("A", Matrix.identity(2)));
        ByteBuffer version5 = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("v5.mat")));
        version5.order(ByteOrder.LITTLE_ENDIAN).putInt(160, 1_000_000).putInt(164, 1_000_000);
        Map<String, byte[]> liars = Map.of(
                "v4.mat", version4(1_000_000, 1_000_000),
                "v5.mat", version5.array(),
                "a.mtx", bytesOf("%%MatrixMarket matrix array real general~1000000 1000000~1~"),
                "a.off", bytesOf("OFF~1000000000000 1 0~0 0 0~"),
                "a.ply", bytesOf(PLY.replace("%s", "1000000000000")),
                "a_hr.dat", bytesOf("chain~1000000~1~1~0 0 0 1 1 0.5 0.0~"));
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Map.Entry<String, byte[]> liar : liars.entrySet()) {
            Path file = Files.write(folder.resolve(liar.getKey()), liar.getValue());
            long before = thread.getCurrentThreadAllocatedBytes();
            assertThatThrownBy(
                            () -> MatrixFile.open(file).variables().getFirst().read())
                    .isInstanceOf(FileFormatException.class);
            assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000_000);
        }
    }
}
