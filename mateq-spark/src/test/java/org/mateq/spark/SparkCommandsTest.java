package org.mateq.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.spark.Installation.CLUSTER;
import static org.mateq.spark.Installation.mateq;
import static org.mateq.spark.Installation.submit;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.spark.Installation.Run;

class SparkCommandsTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void install() throws IOException {
        Installation.makeSparkHome();
    }

    private Matrix read(String file, String name) throws IOException {
        return MatrixFile.open(folder.resolve(file)).read(name).toDense();
    }

    private void assertSameOutput(String name) throws IOException {
        Matrix local = read("local.mat", name);
        assertThat(read("spark.mat", name).minus(local).norm()).isLessThan(1e-13 * local.norm());
    }

    private static JsonNode json(Run run) throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(run.out());
    }

    @Test
    void greenRunsUnderSparkSubmit() throws Exception {
        String green = "green --model impurity:4 energies=-3:0.05:3 --json";
        mateq(folder, green + " -o local.mat").solved();
        Run run = submit(folder, green + " -o spark.mat --backend spark").solved();
        assertThat(json(run).get("iterations").asInt()).isEqualTo(121);
        assertThat(run.err().lines().count()).as(run.err()).isLessThan(20);
        assertSameOutput("transmission");
        assertSameOutput("dos");
    }

    @Test
    void responseRunsOnTheDefaultMasterWithoutALog() throws Exception {
        mateq(folder, "response --model springs -o local.mat").solved();
        assertThat(mateq(folder, "response --model springs -o spark.mat --backend spark")
                        .solved()
                        .err())
                .isEmpty();
        assertSameOutput("H");
    }

    /** The gain of x' = a x + u with Q = 1 is a + sqrt(a^2 + 1 / R). */
    @Test
    void batchSparesTheGoodProblemsAndIsFinishedForALocalRerun() throws Exception {
        Path plants = Files.createDirectory(folder.resolve("plants"));
        for (int a = 0; a < 7; a++) {
            MatrixFile.write(plants.resolve(a + ".mat"), Map.of("A", Matrix.diagonal(a)));
        }
        MatrixFile.write(plants.resolve("3.mat"), Map.of("A", Matrix.diagonal(3), "B", Matrix.zeros(1, 1)));
        MatrixFile.write(folder.resolve("shared.mat"), Map.of("B", Matrix.identity(1), "Q", Matrix.identity(1)));
        String batch = "batch care plants shared.mat R=0.1 -o gains --json";

        Run run = mateq(folder, batch + " --backend spark --master " + CLUSTER);
        assertThat(run.err()).startsWith("mateq: 3.mat: no solution").hasLineCount(1);
        assertThat(run.status()).isEqualTo(3);
        assertThat(json(run).get("solved").asInt()).isEqualTo(6);
        for (int a : new int[] {0, 1, 2, 4, 5, 6}) {
            assertThat(read("gains/" + a + ".mat", "K").get(0, 0)).isCloseTo(a + Math.sqrt(a * a + 10), within(1e-13));
        }
        assertThat(json(mateq(folder, batch)).get("skipped").asInt()).isEqualTo(6);
    }

    @Test
    void aClusterThatGivesNoExecutorIsOneMessage() throws Exception {
        String tooMuch = " -Dspark.executor.cores=2 -Dspark.mateq.executorTimeout=1s";
        Run run = mateq(folder, "response --model springs --backend spark --master " + CLUSTER + tooMuch);
        assertThat(run.err()).contains("no executor for 1 s").hasLineCount(1);
        assertThat(run.status()).isOne();
    }

    @Test
    void anUnknownMasterIsBadInput() throws Exception {
        Run run = mateq(folder, "response --model springs --backend spark --master local[two]");
        assertThat(run.err()).contains("Spark knows no master local[two]").hasLineCount(1);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void theDefaultsStayOnThisMachine() {
        SparkConf conf = SparkProvider.configuration(Optional.empty());
        assertThat(conf.get("spark.master")).isEqualTo("local[*]");
        assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
        assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
    }
}
