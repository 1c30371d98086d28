package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegulatorTest {
    @Test
    void theGainHasItsClosedForm(@TempDir Path folder) throws IOException {
        double[] gain = Regulator.gain(folder.resolve("plant.npz")).toColumnMajor();
        assertArrayEquals(new double[] {1, Math.sqrt(3)}, gain, 1e-14);
    }
}
