package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.cli.catalog.Solvers;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;

/** One plant in three forms, through every control command: each gives the plain system's answer or refuses by name. */
class SystemPartsTest {
    private static final Matrix M = Matrix.of(new double[][] {{2, 0.5}, {0.5, 1}});
    private static final Matrix D = Matrix.of(new double[][] {{1.5, -0.2}, {-0.2, 1}});
    private static final Matrix K = Matrix.of(new double[][] {{3, -1}, {-1, 2}});
    private static final Matrix FORCES = Matrix.of(new double[][] {{1, 0.3}, {0, 2}});
    private static final Matrix POSITIONS = Matrix.of(new double[][] {{1, 0}, {0.4, 1}});
    private static final Matrix VELOCITIES = Matrix.of(new double[][] {{0, 0.5}, {0.3, 0}});

    private static final Matrix NONE = Matrix.zeros(2, 2);
    private static final Matrix I4 = Matrix.identity(4);
    private static final Matrix A = Matrix.ofBlocks(
            NONE, Matrix.identity(2), M.solve(K).times(-1), M.solve(D).times(-1));
    private static final Matrix B = NONE.above(M.solve(FORCES));
    private static final Matrix C = POSITIONS.beside(VELOCITIES);

    private static final Matrix E = Matrix.generate(4, 4, (i, j) -> i == j ? 1 + 0.2 * i : 0.1 / (1 + i + 2 * j));

    /** A reflection, whose first four columns span the states that its last one allows. */
    private static final Matrix TURN =
            Matrix.identity(5).minus(Matrix.generate(5, 5, (i, j) -> 2.0 * (i + 1) * (j + 1) / 55));

    @TempDir
    Path folder;

    enum Form {
        PLAIN(""),
        MASS("E"),
        CONSTRAINT("G"),
        SECOND_ORDER("M");

        final String part;

        Form(String part) {
            this.part = part;
        }

        /** From the plain states to these. */
        Matrix basis() {
            return this == CONSTRAINT ? TURN.columnRange(0, 4) : I4;
        }

        /** What a term beside the plain A becomes. */
        Matrix term(Matrix plain) {
            return switch (this) {
                case PLAIN -> plain;
                case MASS -> E.times(plain);
                case SECOND_ORDER ->
                    Matrix.ofBlocks(Matrix.identity(2), NONE, NONE, M).times(plain);
                case CONSTRAINT -> {
                    // What acts on the forbidden state, or from it, must not matter.
                    Matrix border = Matrix.generate(4, 1, (i, _) -> 0.7 - i);
                    yield TURN.times(Matrix.ofBlocks(plain, border, border.adjoint(), Matrix.diagonal(3)))
                            .times(TURN);
                }
            };
        }

        Map<String, StoredMatrix> variables() {
            return new HashMap<>(
                    switch (this) {
                        case PLAIN -> Map.of("A", A, "B", B, "C", C);
                        case MASS -> Map.of("A", term(A), "B", E.times(B), "C", C, "E", E);
                        case CONSTRAINT ->
                            Map.of(
                                    "A",
                                    term(A),
                                    "B",
                                    TURN.times(B.above(Matrix.of(new double[] {1, 2}))),
                                    "C",
                                    C.beside(Matrix.ofColumnMajor(2, 1, 3, 4)).times(TURN),
                                    "G",
                                    TURN.columnRange(4, 5));
                        case SECOND_ORDER ->
                            Map.of("M", M, "D", D, "K", K, "B", FORCES, "C", POSITIONS, "Cv", VELOCITIES);
                    });
        }
    }

    /** The command, the output to compare, the parts that it refuses, and the tolerance. */
    private static final String COMMANDS = """
            lyap                                      | X   |       | 1e-9
            lyap Q=BBT                                | X   |       | 1e-9
            lyap --low-rank                           | Z   |       | 1e-8
            lyap --factor                             | Z   |       | 1e-8
            lyap N1=TERM                              | X   | G     | 1e-9
            lyap N1=TERM --low-rank                   | Z   | G     | 1e-8
            dlyap --method schur                      | X   |       | 1e-9
            care                                      | K   |       | 1e-8
            care Q=1                                  | K   |       | 1e-9
            care --low-rank                           | K   |       | 1e-8
            dare                                      | K   |       | 1e-9
            scare A1=TERM                             | K   |       | 1e-9
            sdare A1=TERM                             | K   |       | 1e-9
            hinf Q=1 gamma=9 Bv=B A1=TERM             | K   | G     | 1e-7
            dre T=1 N1=TERM --tol 1e-6                | K   |       | 1e-5
            dre T=1 --exponential krylov --tol 1e-6   | K   |       | 1e-5
            dle T=1 N1=TERM --tol 1e-6                | L   |       | 1e-5
            feedback                                  | K   |       | 1e-7
            feedback Q=1 --method subspace            | K   |       | 1e-7
            feedback --method projected-inverse       | K   |       | 1e-7
            feedback --method adjoint                 | K   |       | 1e-6
            feedback T=2                              | K   |       | 1e-5
            feedback --method chandrasekhar           | K   |       | 1e-6
            sparse-feedback Q=1 --level 4             | K   | G     | 1e-5
            sparse-lyap --level 4                     | X   | G     | 1e-6
            reduce                                    | hsv |       | 1e-8
            reduce --low-rank                         | hsv |       | 1e-7
            response w=[0.5,2]                        | H   |       | 1e-10
            reduce-switched                           | hsv | G M   | 1e-7
            """;

    static Stream<Arguments> cases() {
        return COMMANDS.lines()
                .map(line -> line.split(" *\\| *"))
                .flatMap(cells -> Stream.of(Form.MASS, Form.CONSTRAINT, Form.SECOND_ORDER)
                        .map(form -> arguments(
                                cells[0], form, cells[1], cells[2].contains(form.part), Double.parseDouble(cells[3]))));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void noPartIsIgnored(String command, Form form, String output, boolean refused, double tolerance)
            throws IOException {
        Run run = run(command, form);
        if (refused) {
            assertRefuses(run, form.part);
            return;
        }
        run.solved();
        run(command, Form.PLAIN).solved();
        assertClose(answer(form, output), answer(Form.PLAIN, output), tolerance);
    }

    @Test
    void flowTakesTheConstraintAndAsksForItOtherwise() throws IOException {
        run("flow", Form.CONSTRAINT).solved();
        run("care", Form.PLAIN).solved();
        assertClose(answer(Form.CONSTRAINT, "K"), answer(Form.PLAIN, "K"), 1e-8);
        assertRefuses(run("flow", Form.MASS), "G");
        assertRefuses(run("flow", Form.SECOND_ORDER), "G");
    }

    /** Its own G is no constraint. */
    @ParameterizedTest
    @EnumSource(names = {"MASS", "SECOND_ORDER"})
    void theQuadraticEquationRefusesAMass(Form form) throws IOException {
        assertRefuses(run("qb-gramian G=0.1 F=0.1", form), form.part);
    }

    @Test
    void theCasesCoverEveryCommandThatReadsAPlant() {
        for (Class<? extends SolverCommand> type : Solvers.COMMANDS) {
            String name = type.getAnnotation(Command.class).name();
            if (!Run.of(name, "Ts=1").err().contains("has no input")) {
                assertThat(COMMANDS + "flow qb-gramian ").contains(name + " ");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"scare", "feedback", "dre T=1", "dle T=1", "sparse-lyap", "reduce", "response", "reduce-switched"
            })
    void aSampleTimeIsRefusedInContinuousTime(String command) throws IOException {
        assertRefuses(run(command + " Ts=0.1", Form.PLAIN), "Ts");
    }

    @Test
    void careAndLyapWarnOfASampleTime() throws IOException {
        assertThat(run("care Ts=0.1", Form.PLAIN).solved().err()).contains("Ts = 0.1");
        assertThat(run("lyap Ts=0.1", Form.PLAIN).solved().err()).contains("Ts = 0.1");
        assertThat(run("dare Ts=0.1", Form.PLAIN).solved().err()).isEmpty();
        assertThat(run("care Ts=0", Form.PLAIN).solved().err()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "MASS", "SECOND_ORDER"})
    void feedbackHonoursACrossWeight(Form form) throws IOException {
        String weights = " Q=1 R=2 S=[0.5,0;0,0.2;0.1,0;0.3,0.4]";
        run("care" + weights, form).solved();
        Matrix expected = answer(form, "K");
        run("feedback" + weights, form).solved();
        assertClose(answer(form, "K"), expected, 1e-7);
    }

    @Test
    void whatNothingReadIsWarnedOf() throws IOException {
        Path stray = folder.resolve("stray.mat");
        MatrixFile.write(stray, Map.of("unrelated", K));
        assertThat(run("care M=2 " + stray, Form.PLAIN).solved().err())
                .contains("did not use the input M", "did not use anything in " + stray);
    }

    private Run run(String command, Form form) throws IOException {
        Map<String, StoredMatrix> variables = form.variables();
        if (command.startsWith("reduce-switched") && form != Form.SECOND_ORDER) {
            variables.putAll(Map.of(
                    "A1",
                    form.term(A),
                    "A2",
                    form.term(A.times(1.05)),
                    "B1",
                    variables.get("B"),
                    "B2",
                    variables.get("B"),
                    "C1",
                    variables.get("C"),
                    "C2",
                    variables.get("C")));
        }
        variables.put("term", form.term(Matrix.generate(4, 4, (i, j) -> 0.15 / (1 + i + j))));
        Matrix inputs = form == Form.SECOND_ORDER
                ? NONE.above(FORCES)
                : variables.get("B").toDense();
        variables.put("source", inputs.times(inputs.adjoint()));
        Path plant = folder.resolve("plant.mat");
        MatrixFile.write(plant, variables);
        String line = command.replace("BBT", plant + ":source")
                .replace("TERM", plant + ":term")
                .replace("Bv=B", "Bv=" + plant + ":B");
        return Run.line(line + " " + plant + " -o " + folder.resolve(form + ".mat"));
    }

    /** In the plain states. */
    private Matrix answer(Form form, String output) throws IOException {
        Path file = folder.resolve(form + ".mat");
        Matrix value = Run.read(file, output);
        Matrix restricted = "XZL".contains(output) ? form.basis().adjoint().times(value) : value;
        return switch (output) {
            case "K" -> value.times(form.basis());
            case "X" -> restricted.times(form.basis());
            case "Z" -> restricted.times(restricted.adjoint());
            case "L" -> restricted.times(Run.read(file, "D")).times(restricted.adjoint());
            case "hsv" -> value.rowRange(0, 4);
            default -> value;
        };
    }

    private static void assertRefuses(Run run, String part) {
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).containsPattern("\\b" + part + "\\b");
    }

    private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(tolerance * expected.norm());
    }
}
