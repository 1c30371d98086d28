package org.mateq.scalapack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.eigen.BetheSalpeter;
import org.mateq.eigen.BetheSalpeterSolution;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.models.Model;

class ScalapackTest {
    private static final String BSE = "org.mateq.cli.Main bse --backend scalapack ";

    @TempDir
    static Path folder;

    private static Mpirun mpirun;

    @BeforeAll
    static void prepare() throws IOException {
        mpirun = new Mpirun(folder);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aProgramGetsTheLocalAnswers(int ranks) throws Exception {
        Mpirun.Ended job = mpirun.run(ranks, Cases.class.getName() + " 1 2 3 5 9 37 141");
        assertThat(job.errors()).isEmpty();
        assertThat(job.out()).isEqualTo("passed on " + ranks + "\n");
        assertThat(job.status()).isZero();
    }

    @Test
    void rankZeroAlonePrintsAndWrites() throws Exception {
        Mpirun.Ended job = mpirun.run(4, BSE + "--model excitons:301 --json -o answer.mat");
        assertThat(job.errors()).isEmpty();
        assertThat(job.status()).isZero();
        assertThat(job.out()).containsOnlyOnce("\"residual\"").containsPattern("\"ranks\" ?: ?4");

        var model = Model.named("excitons").orElseThrow().build(301);
        BetheSalpeterSolution local =
                BetheSalpeter.of(model.get("A"), model.get("B")).solve();
        Matrix lambda =
                MatrixFile.open(folder.resolve("answer.mat")).read("lambda").toDense();
        assertThat(lambda.minus(Matrix.ofColumnMajor(301, 1, local.energies())).maxNorm())
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource({"absent.mat, 2, no such file", "--no-such-option, 2, Unknown option", "A=3 B=5, 3, not definite"})
    void badInputGivesOneMessage(String arguments, int status, String cause) throws Exception {
        assertFails(mpirun.run(4, BSE + arguments), status, cause);
    }

    @Test
    void aMissingLibraryIsNamedOnce() throws Exception {
        assertFails(mpirun.run(4, "-Dmateq.scalapack=libabsent.so " + BSE + "A=5 B=3"), 2, "libscalapack-openmpi-dev");
    }

    @Test
    void aRankThatCannotStartEndsTheJob() throws Exception {
        String command = BSE + "A=5 B=3";
        Process job = mpirun.start(
                List.of(mpirun.ranks(1, command), mpirun.ranks(1, "-Dmateq.scalapack=libabsent.so " + command)));
        assertFails(mpirun.await(job), 2, "cannot load libabsent.so");
    }

    @Test
    void aRankWithTooLittleMemoryIsNamed() throws Exception {
        String command = BSE + "--model excitons:1000";
        Process job = mpirun.start(List.of(mpirun.ranks(3, command), mpirun.ranks(1, "-Xmx32m " + command)));
        assertFails(mpirun.await(job), 2, "rank 3 may use only");
    }

    /** Without its other modules, a Java fails once the solve has begun, while the other rank waits for its message. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anErrorOnOneRankEndsTheJob(int rank) throws Exception {
        String command = BSE + "--model excitons:20";
        List<String> sound = mpirun.ranks(1, command);
        List<String> faulty = mpirun.ranks(1, "--limit-modules java.base " + command);
        Process job = mpirun.start(rank == 0 ? List.of(faulty, sound) : List.of(sound, faulty));
        assertFails(mpirun.await(job), 1, "OperatingSystemMXBean");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aKilledRankEndsTheJob(int rank) throws Exception {
        Process job = mpirun.start(List.of(mpirun.ranks(2, Endless.class.getName())));
        while (job.isAlive() && !mpirun.outputSoFar().endsWith("\n")) {
            Thread.sleep(50);
        }
        long leader = Long.parseLong(mpirun.outputSoFar().strip());
        job.children()
                .filter(child -> (child.pid() == leader) == (rank == 0))
                .findFirst()
                .orElseThrow()
                .destroyForcibly();

        Mpirun.Ended ended = mpirun.await(job);
        assertThat(ended.status()).isEqualTo(137);
        assertThat(ended.errors())
                .filteredOn(line -> line.contains("rank " + rank))
                .hasSize(1);
        assertThat(ended.messages()).isEmpty();
    }

    private static void assertFails(Mpirun.Ended job, int status, String cause) {
        assertThat(job.messages())
                .as("%s", job.errors())
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(job.out()).isEmpty();
        assertThat(job.status()).isEqualTo(status);
    }
}
