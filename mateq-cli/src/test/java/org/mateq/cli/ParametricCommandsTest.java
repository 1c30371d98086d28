package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Matrix;

class ParametricCommandsTest {
    @TempDir
    Path folder;

    @Test
    void theOutputsOfASweepHaveAColumnForEachSample() throws IOException {
        Path file = folder.resolve("outputs.mat");
        Run.line("sweep A0='[1 0; 0 2]' A1='[1 0; 0 1]' b='[1; 1]' P='[0; 1; 3]' C='[1 0; 4 -2]' -o '" + file + "'")
                .solved();
        // x = (1 / (1 + p), 1 / (2 + p)).
        Matrix expected = Matrix.of(new double[][] {{1, 0.5, 0.25}, {3, 4.0 / 3, 0.6}});
        assertThat(Run.read(file, "Y").minus(expected).norm()).isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            galerkin --model diffusion-fast                                  | mean     | 112 | 0.0792956815
            galerkin K0=1 K1=0.5 f=1 degree=20                               | mean     | 0   | 1.0986122887
            galerkin K0=2 K1=1 G0='[1 0; 0 1]' G1='[0 1; 1 0]' f=3 g='[1; 0]' | variance | 0   | 1
            sweep --model jetty --grid 3 --preconditioner base               | Y        | 13  | 0.179666526
            sweep A0=1 A1=1 b=6 P='[1; 2]' C=1 --preconditioner base         | Y        | 1   | 2
            sweep --model jetty-transient P='[4e4 1.5e5 125]' --steps 10     | Y        | 9   | 0.73698516
            sweep A0=0 A1=1 E0=1 b=0 P=2 C=1 T=1 x0=9 --steps 2 --theta 0.5  | Y        | 1   | 1
            """)
    void solvesAndDraws(String line, String output, int place, double value) throws IOException {
        Path file = folder.resolve("out.mat");
        Path picture = folder.resolve("out.png");
        Run.line(line + " -o '" + file + "' --plot '" + picture + "'").solved();
        assertThat(Run.read(file, output).toColumnMajor()[place]).isCloseTo(value, within(1e-8));
        assertThat(picture).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource({"galerkin, diffusion-exp2:5", "sweep, jetty:1"})
    void checksAnAnswerToAWrittenModel(String command, String model) {
        Path problem = folder.resolve("problem.mat");
        Path answer = folder.resolve("answer.mat");
        Run.of("model", model, "-o", problem).solved();
        Run.of(command, problem, "--tol", 1e-5, "-o", answer).solved();
        Run.of("check", command, problem, answer, "--tol", 1e-5).solved();
        assertThat(Run.of("check", command, problem, answer, "--tol", 1e-12).status())
                .isEqualTo(4);
    }

    @Test
    void writesTheGridAndTheDegrees() throws IOException {
        Path file = folder.resolve("out.mat");
        Run.of("sweep", "A0=1", "A1=1", "A2=1", "b=1", "P=[0 5; 2 5]", "--grid", 3, "-o", file)
                .solved();
        assertThat(Run.read(file, "P").toColumnMajor()).containsExactly(0, 1, 2, 5, 5, 5);
        Run.of("galerkin", "--model", "diffusion-fast:2", "terms=2", "degree=1", "-o", file)
                .solved();
        Matrix degrees = Run.read(file, "degrees");
        assertThat(degrees.toColumnMajor()).containsExactly(0, 1, 0, 0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            galerkin K0=1 K1=1.5 f=1 degree=4                    | 3 | indefinite
            galerkin --model diffusion-exp1:5 --max-rank 3       | 4 | the rank stalled at its limit of 3
            galerkin --model diffusion-exp1:5 terms=25           | 2 | needs K25
            galerkin K0=1 K1=0.5 f=1                             | 2 | needs G0 or degree
            sweep A0=1 A1=1 b=1 P='[2; -1; 3]'                   | 3 | sample 2, with the parameters [-1.0], is singular
            sweep --model jetty:1 --max-rank 3                   | 4 | the rank stalled at its limit of 3
            sweep --model jetty:1 base= --preconditioner base --method gmres | 4 | at the base values, is singular
            sweep --model jetty:1 --max-iterations 1             | 4 | restarted-gmres stalled or ran out
            sweep --model jetty:1 --theta 0.5                    | 2 | needs T
            sweep --model jetty-transient:1 load=                | 2 | needs --steps
            sweep --model jetty:1 C='[1 2]'                      | 2 | a column for each of the 225 unknowns
            """)
    void namesTheCause(String line, int status, String cause) {
        Run run = Run.line(line);
        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(status);
    }
}
