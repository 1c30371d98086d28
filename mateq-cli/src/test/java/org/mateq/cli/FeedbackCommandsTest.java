package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mateq.linalg.Matrix;

class FeedbackCommandsTest {
    @TempDir
    Path folder;

    @Test
    void dreWritesFactorsAndGains() throws IOException {
        Path file = folder.resolve("out.mat");
        Run.line("dre --model noisy-heat --steps 128 times='[0.25 0.5]' -o " + file)
                .solved();
        assertThat(Run.read(file, "D").norm()).isCloseTo(0.7962132350, withinPercentage(0.02));
        assertThat(Run.read(file, "K2").minus(Run.read(file, "K")).norm()).isZero();
        assertThat(Run.line("dre --model heat2d:4 T=1 D0=1").err()).contains("L0 is not");
    }

    @Test
    void dleTendsToTheGramian() throws IOException {
        Path finite = folder.resolve("finite.mat");
        Path limit = folder.resolve("limit.mat");
        Run.line("dle --model convection2d:6 T=5 --tol 1e-8 -o " + finite).solved();
        Run.line("lyap --model convection2d:6 -o " + limit).solved();
        Matrix l = Run.read(finite, "L");
        Matrix x = Run.read(limit, "X");
        assertThat(l.times(Run.read(finite, "D")).times(l.adjoint()).minus(x).norm())
                .isLessThan(1e-8 * x.norm());
    }

    @Test
    void feedbackChoosesItsMethod() throws IOException {
        Path file = folder.resolve("gain.mat");
        assertThat(method("feedback --model insulated-plate -o " + file)).isEqualTo("galerkin");
        assertThat(Run.read(file, "K").norm()).isCloseTo(0.2185404436, within(1e-9));
        assertThat(method("feedback --model damped-string:20")).isEqualTo("subspace");
        assertThat(method("feedback A=1 B=1")).isEqualTo("min-energy");
        assertThat(method("feedback A=1 B=1 Q=1 T=2")).isEqualTo("adjoint");
        assertThat(Run.line("feedback A='[1 0; 0 2]' B='[0; 1]' Q=1").status()).isEqualTo(3);
    }

    @Test
    void aSmallBasisServesAConvectivePlant() throws IOException {
        Path grown = folder.resolve("grown.mat");
        Path dense = folder.resolve("dense.mat");
        Run.line("feedback --model convection2d:22 Q=1 --dimension 250 --tol 1e-8 -o " + grown)
                .solved();
        Run.line("care --model convection2d:22 Q=1 -o " + dense).solved();
        Matrix exact = Run.read(dense, "K");
        assertThat(Run.read(grown, "K").minus(exact).norm()).isLessThan(1e-7 * exact.norm());
    }

    @Test
    void sparseSolversRaiseTheLevelAndDrawThePattern() {
        Path plot = folder.resolve("gain.png");
        Run run = Run.line("sparse-feedback --model actuated-rod --tol 1e-3 --json --plot " + plot)
                .solved();
        assertThat(run.json().get("level").asInt()).isEqualTo(2);
        assertThat(plot).isNotEmptyFile();
        Run diagonal = Run.line("sparse-lyap A='[-1 0; 0 -2]' Q=1 --json").solved();
        assertThat(diagonal.json().get("residual").asDouble()).isLessThan(1e-12);
    }

    private static String method(String line) {
        return Run.line(line + " --json").solved().json().get("method").asText();
    }
}
