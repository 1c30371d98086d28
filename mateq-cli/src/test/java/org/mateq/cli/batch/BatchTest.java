package org.mateq.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Cluster;
import org.mateq.ClusterException;
import org.mateq.cli.Run;
import org.mateq.cli.input.Failure;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;

/** The plants are x' = a x + b u with Q = 1, whose gain for b = 1 is a + sqrt(a^2 + 1 / R). */
class BatchTest {
    @TempDir
    Path root;

    private Path plants;
    private Path gains;

    @BeforeEach
    void writePlants() throws IOException {
        plants = Files.createDirectory(root.resolve("plants"));
        gains = root.resolve("gains");
        plant("a.mat", 1, 1);
        plant("b.npz", 2, 1);
        plant("c", 3, 1);
    }

    private static Matrix scalar(double value) {
        return Matrix.diagonal(value);
    }

    private void plant(String name, double a, double b) throws IOException {
        MatrixFile.write(plants.resolve(name), Map.of("A", scalar(a), "B", scalar(b), "Q", scalar(1)));
    }

    private Run care(Object... more) {
        List<Object> words = new ArrayList<>(List.of("batch", "care", plants, "-o", gains));
        words.addAll(List.of(more));
        return Run.of(words.toArray());
    }

    private String states(Object... more) {
        List<Object> words = new ArrayList<>(List.of(more));
        words.add("--json");
        return String.join(" ", care(words.toArray()).json().findValuesAsText("state"));
    }

    private void assertGain(String file, double a, double r) throws IOException {
        assertThat(Run.read(gains.resolve(file), "K").get(0, 0)).isCloseTo(a + Math.sqrt(a * a + 1 / r), within(1e-13));
    }

    @Test
    void solvesEachProblemWithTheSharedInputsAndOptions() throws IOException {
        JsonNode json =
                care("R=0.1", "--method", "qz", "format=npz", "--json").solved().json();
        assertThat(json.findValuesAsText("method")).containsExactly("qz", "qz", "qz");
        assertThat(json.get("solved").asInt()).isEqualTo(3);
        assertGain("a.npz", 1, 0.1);
        assertGain("b.npz", 2, 0.1);
        assertGain("c.npz", 3, 0.1);
    }

    @Test
    void aProblemOverridesSharedFilesAndAnAssignmentOverridesBoth() throws IOException {
        Path shared = plants.resolve("shared.mat");
        MatrixFile.write(shared, Map.of("A", scalar(9), "R", scalar(4)));
        assertThat(states(shared)).isEqualTo("solved solved solved");
        assertGain("b.mat", 2, 4);
        care(shared, "A=5", "R=").solved();
        assertGain("b.mat", 5, 1);
    }

    @Test
    void aBadProblemCostsOnlyItsOwnResult() throws IOException {
        plant("a1.mat", 1, 0);
        Files.write(plants.resolve("a2.mat"), new byte[] {0, 1, 2});
        MatrixFile.write(plants.resolve("a3.mat"), Map.of("A", scalar(1)));
        plant("twin.mat", 1, 1);
        plant("twin.npz", 2, 1);
        Files.writeString(plants.resolve("notes.txt"), "flight envelope");

        Run run = care();
        assertThat(run.status()).isEqualTo(Failure.NO_SOLUTION);
        assertThat(run.out()).containsPattern("solved +3").containsPattern("failed +5");
        assertThat(run.err().lines()).hasSize(6);
        assertThat(run.err())
                .contains("a1.mat: no solution", "a2.mat: ", "a3.mat: care needs", "would share", "notes.txt");
        assertThat(gains.toFile().list()).containsExactlyInAnyOrder("a.mat", "b.mat", "c.mat", ".mateq-batch");
        assertGain("c.mat", 3, 1);

        plant("a1.mat", 1, 1);
        Run again = care("--json", "--quiet");
        assertThat(again.err()).isEmpty();
        assertThat(again.json().get("error").asText()).isEqualTo("4 of 8 problems failed");
        assertThat(again.json().get("solved").asInt()).isOne();
    }

    @Test
    void aRerunSolvesOnlyWhatChanged() throws IOException {
        assertThat(states("--tol", "1e-9", "--condition")).isEqualTo("solved solved solved");
        assertThat(states("condition=true", "--threads", 1, "--tol=1e-9")).isEqualTo("skipped skipped skipped");
        assertThat(states("--tol=1e-9")).isEqualTo("solved solved solved");
        assertThat(states()).isEqualTo("solved solved solved");

        plant("c", 4, 1);
        Files.delete(gains.resolve("a.mat"));
        assertThat(states()).isEqualTo("solved skipped solved");
        assertGain("c.mat", 4, 1);

        Files.copy(gains.resolve("c.mat"), gains.resolve("a.mat"), StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(gains.resolve(".mateq-batch/b.mat.json"), "{\"version\":1,\"inp");
        assertThat(states()).isEqualTo("solved solved skipped");

        plants = Files.move(plants, root.resolve("moved"));
        gains = Files.move(gains, plants.resolve("gains"));
        assertThat(states()).isEqualTo("skipped skipped skipped");
    }

    @Test
    void aChangeWithinASharedFileOutdatesEveryResult() throws IOException {
        Path weight = Files.writeString(root.resolve("weight.csv"), "2");
        care("R=" + weight).solved();
        assertThat(states("R=" + weight)).isEqualTo("skipped skipped skipped");
        Files.writeString(weight, "3");
        assertThat(states("R=" + weight)).isEqualTo("solved solved solved");
        assertGain("a.mat", 1, 3);
    }

    @Test
    void aFailureKeepsTheEarlierResultAndSaysSo() throws IOException {
        care().solved();
        assertThat(care("--method", "typo").err()).contains("a.mat is left as it was, and is not its result");
        assertThat(states()).isEqualTo("skipped skipped skipped");
    }

    @Test
    void aClusterThatGivesUpLeavesItsFinishedProblemsFinished() throws IOException {
        Cluster failing = new Cluster() {
            @Override
            public <R> void run(Job<R> job, int count, ObjIntConsumer<R> receiver) {
                receiver.accept(job.prepare().apply(1), 1);
                throw new ClusterException("no executor is left", null);
            }
        };
        Batch batch = new Batch(Recipe.of(List.of("care", plants.toString())), gains, "mat");
        assertThat(batch.solve(failing, null, _ -> {}).summary(0).fields()).containsEntry("failed", 2L);
        assertThat(states()).isEqualTo("solved skipped solved");
    }

    @Test
    void aSkippedProblemRepeatsItsWarnings() throws IOException {
        Files.delete(plants.resolve("c/B.mtx"));
        Files.writeString(plants.resolve("c/B.csv"), "1,5\n");
        String first = care().solved().err();
        assertThat(first).startsWith("mateq: warning: c: ");
        Run again = care().solved();
        assertThat(again.out()).containsPattern("skipped +3");
        assertThat(again.err()).isEqualTo(first);
    }

    /** The digests were computed by another program, from the definition in the manual. */
    @Test
    void readsFormatOneAndLeavesALaterOneAlone() throws IOException {
        plants = root.resolve("old");
        Files.writeString(Files.createDirectories(plants.resolve("p")).resolve("A.csv"), "1\n");
        Path receipt = Files.createDirectories(gains.resolve(".mateq-batch")).resolve("p.mat.json");
        Files.writeString(gains.resolve("p.mat"), "result");
        String stored = """
                {"version":1,"inputs":"0db90ff8cca49c7aaf20340d2740849a0cb0aaa0fba4efb7df579004b660bcf0",
                "result":"f6a214f7a5fcda0c2cee9660b7fc29f5649e3c68aad48e20e950137c98913a68","warnings":["old"]}
                """;
        Files.writeString(receipt, stored);
        assertThat(care("B=1", "Q=1", "--tol", "1e-9", "--condition").solved().err())
                .contains("p: old");

        Files.writeString(receipt, stored.replace("\"version\":1", "\"version\":2"));
        assertThat(care("B=1", "Q=1").err()).contains("format 2 of a later mateq");
        assertThat(gains.resolve("p.mat")).hasContent("result");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batch                                           | needs a command and a folder
            batch info PLANTS -o GAINS                      | needs a solver command
            batch care -o GAINS                             | needs the folder
            batch care PLANTS                               | needs -o
            batch care PLANTS/a.mat -o GAINS                | is not a folder
            batch care PLANTS/c -o GAINS                    | holds no problem
            batch care PLANTS -o PLANTS                     | is an input
            batch care PLANTS -o PLANTS/a.mat               | is a file
            batch care PLANTS -o GAINS/deep/er              | does not exist
            batch care PLANTS -o GAINS Rho=1                | has no input Rho
            batch care PLANTS -o GAINS --metod qz           | --method
            batch care PLANTS -o GAINS --tol 2              | between 0 and 1
            batch care PLANTS -o GAINS --threads 0          | at least 1
            batch care PLANTS -o GAINS --plot a.png         | does not draw
            batch care PLANTS -o GAINS --format csv         | mat or npz
            batch care PLANTS -o GAINS --master local       | needs --backend spark
            batch care PLANTS -o GAINS --backend spark      | scripts/install-backend spark
            green --model ribbon --backend spark            | scripts/install-backend spark
            response --model springs --backend opencl       | local or spark
            response --model springs backend=spark threads=1 | does not apply to Spark
            """)
    void aMistakeIsOneMessageAndWritesNothing(String line, String message) {
        Run run = Run.line(line.replace("PLANTS", "'" + plants + "'").replace("GAINS", "'" + gains + "'"));
        assertThat(run.status()).isEqualTo(Failure.BAD_INPUT);
        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(gains).doesNotExist();
    }
}
