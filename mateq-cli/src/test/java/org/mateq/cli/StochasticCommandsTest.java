package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.stochastic.LowRankGeneralizedLyapunov;

class StochasticCommandsTest {
    @TempDir
    Path folder;

    private Matrix solved(String line, String name) throws IOException {
        Path output = folder.resolve("out.mat");
        Run.line(line + " -o '" + output + "'").solved();
        return Run.read(output, name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            scare --model noisy-vehicles:100                                       | 1367.1996654
            scare A=1 B=1 Q=1 B1=0.5                                               | 4.9075364532
            scare A=1 B=1 Q=1 A1=1 --method value-iteration --schedule 100,10      | 3.3027756377
            sdare --model noisy-chain:13 --method modified-newton                  | 30794.549766
            hinf --model noisy-springs gamma=2                                     | 27.89418006
            qb-gramian --model quadratic:20                                        | 20
            qb-gramian --model quadratic:20 --method newton-adi                    | 20
            qb-gramian --model quadratic:20 --method fixed-point                   | 20
            lyap A=-1 N=1 B=2                                                      | 4
            lyap A=-1 N1=1 N2=1 E=2 C=2 --transpose                                | 2
            """)
    void findsTheTrace(String line, double trace) throws IOException {
        assertThat(solved(line, "X").trace().real()).isCloseTo(trace, within(1e-9 * trace));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            scare A=1 B=1 Q=1 B1=0.72                        | 3 | noise is too strong
            sdare A=2 B=1 Q=1 A1=1.01                        | 3 | noise is too strong
            hinf --model noisy-springs gamma=1.9             | 3 | gamma = 1.9 is too small
            lyap A=-1 N1=2 Q=1                               | 3 | below about 0.707 times
            qb-gramian A=-1 G=1 F=1 Q=1.1                    | 3 | Q is too large
            scare A=1 B=1 Q=1 A2=1                           | 2 | A2 is given, but A1 is not
            lyap A=-1 N1=1 B=1 G=1                           | 2 | N terms cannot take the constraint G
            hinf --data t='[0 1 0 2]' x='[1;2;3;4]' u=1 v=1  | 2 | u has 1 row
            reduce-switched A1=-1 B1=1                       | 2 | each mode needs
            reduce-switched A1=-1 B1=1 C1=1 --order 2        | 2 | from 1 to 1
            scare --model noisy-vehicles --max-iterations 1  | 4 | did not converge in 1 step
            """)
    void failsWithTheReason(String line, int status, String reason) {
        Run run = Run.line(line);
        assertThat(run.err()).contains(reason);
        assertThat(run.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scare --model noisy-vehicles",
                "sdare --model noisy-random:8",
                "hinf --model noisy-springs gamma=3",
                "qb-gramian --model quadratic",
                "lyap --model bilinear-heat:6",
                "lyap --model bilinear-heat:12 --low-rank"
            })
    void checkAcceptsTheAnswerToThisEquationOnly(String line) {
        String answer = " '" + folder.resolve("answer.mat") + "'";
        Run.line(line + " -o" + answer).solved();
        Run.line("check " + line + answer).solved();
        Run other = Run.line(
                "check " + line + answer + (line.contains("heat") || line.contains("quadratic") ? " N1=" : " R=2"));
        assertThat(other.status()).as(other.err()).isEqualTo(4);
    }

    @Test
    void aFileGivesItsOrderWithoutItBeingTakenForATerm() throws IOException {
        Path file = folder.resolve("plant.mat");
        MatrixFile.write(file, Map.of("A", Matrix.diagonal(-1), "Q", Matrix.diagonal(2), "n", Matrix.diagonal(1)));
        assertThat(solved("lyap '" + file + "'", "X").get(0, 0)).isCloseTo(1, within(1e-14));
    }

    @Test
    void learnsFromItsOwnSimulation() throws IOException {
        String plant = "hinf A=-1 B=1 Bv=1 Q=1 A1=0.2 gamma=2";
        String data = " '" + folder.resolve("data.mat") + "'";
        Run.line(plant + " --simulate --steps 400 --paths 200 -o" + data).solved();
        assertThat(solved("hinf --data" + data, "X").get(0, 0))
                .isCloseTo(solved(plant, "X").get(0, 0), withinPercentage(5));
        assertThat(Run.line("hinf --json --data" + data).json().get("rank").asInt())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"4, 6.9e-5, 2.1e-2", "12, 9.3e-8, 3.1e-5"})
    void reducesTheBlackScholesModes(int order, double error, double tail) {
        JsonNode result = Run.line("reduce-switched --model black-scholes --json --order " + order)
                .solved()
                .json();
        assertThat(result.get("outputError").asDouble()).isCloseTo(error, withinPercentage(3));
        assertThat(result.get("tail").asDouble()).isCloseTo(tail, withinPercentage(3));
        assertThat(result.get("bound").asDouble()).isCloseTo(tail, withinPercentage(3));
        assertThat(result.get("warnings").toString()).contains("scaled by");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 300})
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void solvesTheBilinearRail(double strength) throws IOException {
        MatrixFile rail = MatrixFile.open(Run.DATA.resolve("rail/ODE_unit_matrices_371.mat"));
        double r = 1 / (7620.0 * 654);
        SparseMatrix a = rail.read("S")
                .toSparse()
                .times(-26.4 * r)
                .plus(-7.0164 * r, rail.read("M_GAMMA_6").toSparse());
        SparseMatrix e = rail.read("M").toSparse();
        Matrix b = rail.read("B_6").toDense().adjoint().times(7.0164 * r);
        List<SparseMatrix> terms = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            terms.add(rail.read("M_GAMMA_" + k).toSparse().times(-r * strength));
            b = b.beside(rail.read("B_" + k).toDense().adjoint().times(0.02 * r));
        }
        Matrix z = LowRankGeneralizedLyapunov.ofInput(a, terms, b)
                .withMass(e)
                .solve()
                .z();
        Matrix drift = a.times(z).times(e.times(z).adjoint());
        Matrix constant = b.times(b.adjoint());
        Matrix linear = drift.plus(drift.adjoint()).plus(constant);
        Matrix residual =
                terms.stream().map(n -> n.times(z).times(n.times(z).adjoint())).reduce(linear, Matrix::plus);
        assertThat(residual.norm()).isLessThan(2e-10 * constant.norm());
        assertThat(linear.norm()).isGreaterThan(1e-9 * strength * strength * constant.norm());
    }
}
