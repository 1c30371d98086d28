package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.mateq.io.MatrixFile;
import org.mateq.io.Variable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Scripts and files of release 0.1.0 keep working. The release itself wrote everything that they are held against. */
class ReleaseTest {
    private static final String RELEASE = "src/test/resources/release-0.1.0";

    @TempDir
    Path scratch;

    @TestFactory
    Stream<DynamicTest> theCommandLineOffersAllThatItDid() throws IOException {
        Contract contract = new Contract(scratch);
        return Contract.read(Path.of(RELEASE, "contract.txt")).entrySet().stream()
                .map(entry -> dynamicTest(entry.getKey(), () -> {
                    List<String> lost = entry.getValue().facts();
                    assertThat(lost).isNotEmpty();
                    lost.removeAll(contract.ask(entry.getKey()).facts());
                    assertThat(lost).as("lost from: %s", entry.getKey()).isEmpty();
                }));
    }

    /** The path of a shared file enters the receipts as it was typed. */
    @Test
    void itsReceiptsAreHonoured() throws IOException {
        Path gains = copyOf(Path.of(RELEASE, "gains"));
        String line = "batch care %1$s/plants %1$s/weights.npz %1$s/B.csv R=0.5".formatted(RELEASE)
                + " --tol 1e-9 --condition --method qz --json -o '" + gains + "'";

        JsonNode rerun = Run.line(line).solved().json();
        assertThat(rerun.findValuesAsText("state")).containsExactly("skipped", "skipped", "skipped");
        assertThat(rerun.at("/problems/2/warnings")).hasSize(1);

        JsonNode changed = Run.line(line.replace("R=0.5", "R=2")).solved().json();
        assertThat(changed.findValuesAsText("state")).containsExactly("solved", "solved", "solved");
    }

    private Path copyOf(Path folder) throws IOException {
        Path copy = scratch.resolve("copy");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(folder.relativize(file)));
            }
        }
        return copy;
    }

    @Test
    void itsSparseArchivesAreRead() throws IOException {
        MatrixFile file = MatrixFile.open(Path.of(RELEASE, "sparse.npz"));
        assertThat(file.variables()).map(Variable::name).containsExactlyInAnyOrder("A", "Z", "O", "b");
        assertThat(List.of(file.read("A"), file.read("Z"), file.read("O"))).hasOnlyElementsOfType(SparseMatrix.class);

        assertThat(file.read("A").toDense().toArray()).isDeepEqualTo(new double[][] {{1.5, 0, 0}, {-2, 0, 1e-300}});
        Matrix z = file.read("Z").toDense();
        assertThat(z.real().toArray()).isDeepEqualTo(new double[][] {{0, 3}, {0, 0}});
        assertThat(z.imaginary().toArray()).isDeepEqualTo(new double[][] {{0, -4}, {0.25, 0}});
        assertThat(file.read("O").toDense().toArray()).isDeepEqualTo(new double[3][2]);
        assertThat(file.read("b").toDense().toArray()).isDeepEqualTo(new double[][] {{7}, {8}});
    }
}
