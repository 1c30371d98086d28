package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.reduction.BalancedTruncation;
import org.mateq.reduction.ReducedModel;
import org.mateq.reduction.ReductionMethod;
import org.mateq.reduction.StateSpace;
import org.mateq.riccati.Care;

/** The low-rank commands, on built-in models and on public benchmark data. */
class LargeSystemsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "care --model heat2d, Z, radi",
        "care --model heat2d:8, X, doubling",
        "care --model heat2d:8 --low-rank --shifts penzl --compress, Z, radi",
        "care --model convection3d:7 --method newton-adi --ordering nested-dissection --factor-memory 1, Z, newton-adi",
        "care --model heat2d:8 --gain-only --solver cg, K, radi",
        "lyap --model convection2d:6 --transpose --solver gmres, Z, adi",
        "dlyap --model sampled-springs --low-rank, Z, adi",
        "lyap A=1 B=1 UA=1 VA=-3, X, adi",
        "reduce --model heat2d:8 --tol 1e-3, A, dense"
    })
    void theFormOfTheAnswerFollowsTheProblemAndTheFlags(String line, String firstOutput, String method) {
        JsonNode result = Run.line(line + " --json").solved().json();
        assertThat(result.get("outputs").fieldNames().next()).isEqualTo(firstOutput);
        assertThat(result.get("method").asText()).isEqualTo(method);
    }

    @Test
    void aFactorIsChecked() {
        Path output = folder.resolve("z.mat");
        Run.of("care", "--model", "convection2d", "-o", output).solved();
        assertThat(Run.of("check", "care", "--model", "convection2d", output)
                        .solved()
                        .out())
                .contains("stabilizing");
        assertThat(Run.of("check", "care", "--model", "heat2d", output).status())
                .isEqualTo(4);
    }

    private static SparseMatrix sparse(Path file, String name) throws IOException {
        return MatrixFile.open(file).read(name).toSparse();
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theSteelRailByAResidualComputedHere() throws IOException {
        Path rail = Run.DATA.resolve("rail/rail_5177.mat");
        Path output = folder.resolve("z.mat");
        Run.of("care", rail, "-o", output).solved();
        Matrix z = Run.read(output, "Z");
        Matrix outputs = Run.read(rail, "C").adjoint();
        int k = z.columns();
        Matrix r = Qr.of(Matrix.sideBySide(List.of(
                        sparse(rail, "A").adjointTimes(z), sparse(rail, "E").adjointTimes(z), outputs)))
                .r();
        Matrix half = r.columnRange(0, k).times(r.columnRange(k, 2 * k).adjoint());
        Matrix constant = r.columnRange(2 * k, r.columns());
        Matrix gain = r.columnRange(k, 2 * k).times(z.adjoint().times(Run.read(rail, "B")));
        Matrix residual = half.plus(half.adjoint())
                .plus(constant.times(constant.adjoint()))
                .minus(gain.times(gain.adjoint()));
        assertThat(Svd.norm(residual) / Math.pow(Svd.norm(outputs), 2)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "building, dense",
        "CDplayer, dense",
        "heat-cont, dense",
        "iss, dense",
        "building, low-rank",
        "CDplayer, low-rank",
        "heat-cont, low-rank"
    })
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void thePublishedHankelValues(String name, String method) throws IOException {
        Path file = Run.DATA.resolve("mor/" + name + ".mat");
        Run.of("reduce", file, "--order", 8, "--method", method, "-o", folder.resolve("r.mat"))
                .solved();
        Matrix computed = Run.read(folder.resolve("r.mat"), "hsv");
        Matrix published = Run.read(file, "hsv");
        Matrix padded = computed.above(Matrix.zeros(published.rows() - computed.rows(), 1));
        assertThat(padded.minus(published).maxNorm()).isLessThan(1e-7 * published.get(0, 0));
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void thePublishedResponse() throws IOException {
        Path file = Run.DATA.resolve("mor/CDplayer.mat");
        Run.of("response", file, "-o", folder.resolve("h.mat")).solved();
        Matrix published = Run.read(file, "mag");
        assertThat(Run.read(folder.resolve("h.mat"), "mag").minus(published).maxNorm())
                .isLessThan(1e-9 * published.maxNorm());
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void eigenvaluesFarUpTheImaginaryAxis() {
        assertThat(Run.of("lyap", Run.DATA.resolve("mor/fom.mat"), "--low-rank", "--json")
                        .solved()
                        .json()
                        .get("iterations")
                        .asInt())
                .isLessThan(100);
    }

    private static Run karman(String command, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of(command));
        Map.of("E", "M", "G", "G", "A", "re500_A", "B", "re500_B")
                .forEach((name, file) -> arguments.add(name + "=" + Run.DATA.resolve("flow/karman_" + file + ".mtx")));
        arguments.addAll(List.of(more));
        return Run.of(arguments.toArray());
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theKarmanFlowIsStabilizedWithAndWithoutItsStartingGain() throws IOException {
        assertThat(karman("lyap").err()).containsPattern("eigenvalue 0.200[56]\\d*[+-]4.558[67]");
        String outputs = "C=" + Run.DATA.resolve("flow/karman_C.mtx");
        karman("care", outputs, "--gain-only", "-o", folder.resolve("radi.mat")).solved();
        karman(
                        "care",
                        outputs,
                        "K0=" + Run.DATA.resolve("flow/karman_re500_K0.mtx"),
                        "--gain-only",
                        "-o",
                        folder.resolve("newton.mat"))
                .solved();
        Matrix gain = Run.read(folder.resolve("radi.mat"), "K");
        assertThat(gain.minus(Run.read(folder.resolve("newton.mat"), "K")).norm())
                .isLessThan(1e-7 * gain.norm());

        // The closed loop has a Gramian only if it is stable.
        MatrixFile.write(folder.resolve("loop.mat"), Map.of("VA", gain.adjoint().times(-1)));
        karman("lyap", folder.resolve("loop.mat"), "UA=" + Run.DATA.resolve("flow/karman_re500_B.mtx"))
                .solved();
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theDrivenCavityWithItsDependentConstraint() throws IOException {
        Path cavity = Run.DATA.resolve("flow/drivencavity_722.mat");
        Path plant = folder.resolve("plant.mat");
        MatrixFile.write(
                plant,
                Map.of(
                        "A",
                        sparse(cavity, "A").times(-1),
                        "E",
                        sparse(cavity, "M"),
                        "G",
                        sparse(cavity, "J"),
                        "B",
                        sparse(cavity, "B"),
                        "C",
                        sparse(cavity, "Cv")));
        Run.of("care", plant, "-o", folder.resolve("x.mat")).solved();
        Matrix x = Run.read(folder.resolve("x.mat"), "X");

        Matrix free = Qr.of(Run.read(cavity, "J").rowRange(1, 121).adjoint()).complement();
        Matrix a = free.adjoint().times(sparse(plant, "A").times(free));
        Matrix mass = free.adjoint().times(sparse(plant, "E").times(free));
        Matrix small = Care.ofOutput(
                        a,
                        free.adjoint().times(Run.read(plant, "B")),
                        Run.read(plant, "C").times(free),
                        Matrix.identity(6))
                .withMass(mass)
                .solve()
                .x();
        assertThat(x.minus(free.times(small).times(free.adjoint())).norm()).isLessThan(1e-8 * x.norm());
    }

    @ParameterizedTest
    @ValueSource(strings = {"DENSE", "LOW_RANK"})
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void thePowerGridIsReducedWithinItsBound(ReductionMethod method) throws IOException {
        Path grid = Run.DATA.resolve("structured/bips98_606.mat");
        SparseMatrix e = sparse(grid, "E");
        StateSpace system = StateSpace.of(sparse(grid, "A").plus(-0.08, e), sparse(grid, "b"), sparse(grid, "c"))
                .withMass(e);
        ReducedModel model = BalancedTruncation.of(system).withOrder(80).solve(method, Options.defaults());
        double[] errors =
                system.frequencyResponse(system.naturalFrequencies(60)).errorsOf(model);
        assertThat(Arrays.stream(errors).max().orElseThrow())
                .isBetween(0.5 * model.hankelValues()[80], model.responseBound());
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void anIndexOfThreeIsNamed() {
        assertThat(Run.of("care", Run.DATA.resolve("structured/g600.mat")).err())
                .contains("index above 2");
    }
}
