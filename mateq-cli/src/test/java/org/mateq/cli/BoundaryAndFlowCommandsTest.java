package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.cli.input.Failure;
import org.mateq.linalg.Matrix;

class BoundaryAndFlowCommandsTest {
    @TempDir
    Path folder;

    /** Runs the line, and returns the file that it wrote. */
    private Path written(String name, String line) {
        Path file = folder.resolve(name + ".mat");
        Run.line(line + " -o '" + file + "'").solved();
        return file;
    }

    private static double distance(Matrix found, Matrix expected) {
        return found.minus(expected).norm() / expected.norm();
    }

    @ParameterizedTest
    @CsvSource({"projection, 1e-8", "penalty, 1e-4", "robin, 1e-4", "nitsche, 1e-4", "ultraweak, 0.3"})
    void careAndReduceTakeEverySystemAsItIs(String method, double tolerance) throws IOException {
        String command = "boundary-control --model dirichlet1:6 T= R=0.1 alpha=1e-6 --method ";
        Path lifted = written("lifted", command + "lifting");
        Path other = written("other", command + method);
        Matrix padding = Run.read(lifted, "Vx");
        Matrix start = padding.times(Matrix.generate(padding.columns(), 1, (_, _) -> 1));
        assertThat(leastCost(other, start)).isCloseTo(leastCost(lifted, start), withinPercentage(100 * tolerance));
        assertThat(distance(reducedResponse(other), reducedResponse(lifted))).isLessThan(tolerance);
    }

    @ParameterizedTest
    @CsvSource({"projection", "penalty", "robin"})
    void theLowRankSolversTakeThemToo(String method) {
        Path system = written("system", "boundary-control --model dirichlet1:24 T= --method " + method);
        assertThat(Run.of("care", system).solved().err()).isEmpty();
        assertThat(Run.of("reduce", system, "--order", 6).solved().err()).isEmpty();
    }

    private double leastCost(Path system, Matrix field) throws IOException {
        Matrix weighted =
                Run.read(system, "E").times(Run.read(system, "Vx").adjoint().times(field));
        return weighted.dot(
                Run.read(written("lqr", "care '" + system + "'"), "X").times(weighted));
    }

    private Matrix reducedResponse(Path system) throws IOException {
        Path small = written("small", "reduce '" + system + "' --order 20");
        return Run.read(written("response", "response '" + small + "' w=0:1:5"), "H");
    }

    @Test
    void theWeightsPutTheFeedthroughIntoTheCost() throws IOException {
        String rod = "M='[2 1 0; 1 4 1; 0 1 2]' A='[-2 2 0; 2 -4 2; 0 2 -2]' dofs='[1 3]' g='[1; 0; 0]' C='[0 1 0]'";
        Path system = written("system", "boundary-control " + rod + " R=1");
        // With x' = a x + b u, the gain solves a quadratic equation.
        double a = -1;
        double b = 0.75;
        double s = -0.25;
        double r = 1 + s * s;
        double shifted = a - b * s / r;
        double pole = -Math.sqrt(shifted * shifted + b * b / r * (1 - s * s / r));
        assertThat(Run.read(written("lqr", "care '" + system + "'"), "K").get(0, 0))
                .isCloseTo((a - pole) / b, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"dirichlet3, 3.7152262e-3", "dirichlet3-p2, 3.0147743e-3"})
    void theReactionGivesTheRecomputedNorm(String model, double norm) throws IOException {
        Path data = written("model", "model " + model + ":6");
        Matrix v = Run.read(written("run", "boundary-control '" + data + "' --steps 30 --method assignment"), "V");
        Matrix mass = Run.read(data, "M");
        Matrix last = v.columnRange(30, 31);
        assertThat(Math.sqrt(0.2 / 30 * (v.dot(mass.times(v)) - last.dot(mass.times(last)) / 2)))
                .isCloseTo(norm, withinPercentage(2e-6));
    }

    @Test
    void theToleranceOfGmresHasTwoNames() {
        String line = "boundary-control --model dirichlet1:4 --steps 10 --solver gmres --json ";
        JsonNode tight = Run.line(line + "--solver-tol 1e-11").solved().json();
        JsonNode byOldName = Run.line(line + "--tol 1e-11").solved().json();
        assertThat(tight.get("stepResidual").asDouble()).isLessThan(1e-11);
        assertThat(Run.line(line).solved().json().get("stepResidual").asDouble())
                .isGreaterThan(1e-11);
        assertThat(byOldName.get("gmresSteps")).isEqualTo(tight.get("gmresSteps"));
    }

    @Test
    void flowGivesBothGainsAndCareTakesTheChannel() throws IOException {
        Path gains = written("gains", "flow --model reactor2 Bc= T= --gain-only");
        assertThat(Run.read(gains, "Kz").norm()).isCloseTo(6.302039e-4, withinPercentage(1e-3));
        assertThat(Run.read(gains, "Kc").norm()).isCloseTo(1.102806e-1, withinPercentage(1e-3));

        Path iterative = folder.resolve("gmres.mat");
        JsonNode result = Run.line("flow --model channel:4 T= --solver gmres --json -o '" + iterative + "'")
                .solved()
                .json();
        assertThat(result.get("gmresSteps").asDouble()).isBetween(10.0, 30.0);
        assertThat(distance(Run.read(iterative, "K"), Run.read(written("care", "care --model channel:4"), "K")))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary-control --model dirichlet1:2 dofs=0                   | counted from 1
            boundary-control --model dirichlet1:2 --method robin Mb=       | needs Mb
            boundary-control --model dirichlet1:2 --method assignment T=   | can only simulate
            boundary-control --model dirichlet1:2 T= --steps 5             | needs its end time T
            boundary-control --model dirichlet1:2 v0=1                     | v0 must be 13 x 1
            boundary-control --model dirichlet3:2 weights=1                | Phi must be real, with a row
            boundary-control --model dirichlet3:2 weights=1 Phi=1          | a column for each of the 13 dofs
            boundary-control --model dirichlet1:2 --solver-tol 1e-9        | needs --solver gmres
            boundary-control --model dirichlet1:2 solver=gmres solver_tol=1e-9 tol=1e-9 | give only one
            flow --model channel:6                                         | multiple of 4
            flow --model channel:4 T=-1                                    | T must be positive
            flow --model channel:4 T= --solver gmres Sp=                   | needs Sp
            flow --model channel:4 T= --solver cg                          | GMRES or the direct solver
            flow --model channel:4 Ac=-1                                   | needs Acz
            """)
    void badInputIsNamed(String line, String cause) {
        Run run = Run.line(line);
        assertThat(run.status()).isEqualTo(Failure.BAD_INPUT);
        assertThat(run.err()).contains(cause);
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theUnstableKarmanFlowGrowsWithoutFeedbackAndDiesWithIt() throws IOException {
        String files = "E='@M.mtx' G='@G.mtx' C='@C.mtx' A='@re500_A.mtx' B='@re500_B.mtx'"
                .replace("@", Run.DATA.resolve("flow/karman_").toString());
        Path run = written("karman", "flow " + files + " T=20 --samples 2 --gain-only");
        Matrix open = Run.read(run, "normOpen");
        Matrix closed = Run.read(run, "norm");
        // The unstable pair has the real part 0.2006.
        assertThat(Math.log(open.get(2, 0) / open.get(1, 0)) / 10).isCloseTo(0.2006, withinPercentage(5));
        assertThat(closed.get(2, 0)).isLessThan(0.3 * closed.get(1, 0));
    }
}
