package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.plot.Picture;
import picocli.CommandLine.Command;

class CommandLineTest {
    @TempDir
    Path folder;

    static List<String> solvers() {
        return Main.COMMANDS.stream()
                .filter(SolverCommand.class::isAssignableFrom)
                .map(command -> command.getAnnotation(Command.class).name())
                .toList();
    }

    private static String exampleOf(String command) {
        return Run.of(command, "--help")
                .solved()
                .out()
                .lines()
                .toList()
                .getLast()
                .strip()
                .replaceFirst("^mateq ", "");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void theExampleInTheHelpRunsWritesAndDraws(String command) throws IOException {
        Path output = folder.resolve("out.mat");
        Path plot = folder.resolve("plot.png");
        JsonNode result = Run.line(exampleOf(command) + " --json -o '" + output + "' --plot '" + plot + "'")
                .solved()
                .json();
        assertThat(result.fieldNames())
                .toIterable()
                .contains("command", "method", "residual", "iterations", "warnings", "seconds");
        assertThat(Run.of("info", output).out())
                .contains(result.get("outputs").fieldNames().next());
        assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(Picture.WIDTH);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void noInputIsTakenForAnOption(String command) {
        String names = Run.of(command, "Nothing=1").err().replaceFirst("(?s).*its inputs are ", "");
        String help = Run.of(command, "--help").out();
        assertThat(names.strip().split(", ", -1)).noneMatch(name -> help.contains("--" + name + "="));
    }

    @Test
    void optionsMayBeGivenLikeInputs() {
        JsonNode result = Run.line("lyap A=-2 C=4 transpose=true method=schur --json")
                .solved()
                .json();
        assertThat(result.get("method").asText()).isEqualTo("schur");
        assertThat(result.at("/outputs/X/real/0/0").asDouble()).isEqualTo(4);
    }

    @Test
    void anOutputThatOverflowsIsPointedOut() {
        assertThat(Run.line("galerkin K0=1 K1=0.5 f=1e200 degree=2").solved().err())
                .contains("variance is beyond");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        assertThat(Run.line("car A=1").err()).contains("there is no command car (perhaps care");
    }

    @Test
    void aDoubtfulTableIsSolvedWithAWarning() throws IOException {
        Path table = Files.writeString(folder.resolve("A.csv"), "-1,5\n0,2");
        assertThat(Run.of("lyap", table, "Q=1").solved().err()).contains("A.csv: line 1: '-1,5' was read as two");
    }

    @Test
    void theExampleOfCheckIsAccepted() {
        assertThat(Run.line(exampleOf("check")).solved().out()).contains("X is the stabilizing solution");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            care A=1 B=1 Q=0                                | 2
            care a=1 b=1 c=2 R=0.5 --method qz              | 2
            care A=1 B=1 Q=3 K0=5 --method newton           | 3
            care A='[-1]' B='[]' Q=4                        | 2
            dare A='[1 i; i 1]' B='[1 0; 0 1]' Q=1          | 2.414213562373095
            lyap A=-2 B=4 E=2                               | 2
            lyap A=-2 C=4 --transpose --method schur        | 4
            dlyap A='[1 0.5; 1 0]' Q=9                      | -5
            dlyap A='[1, 0.5; 1, 0]' Q=9 --transpose        | -8
            sylvester A=1 B=2 C=14 E=2 F=3                  | 2
            sylvester A=1 B=2 C=14 --discrete               | -14
            care --model integrators Q= C='[1 0]' R=0.0625  | 0.7071067811865476
            """)
    void literalsAndFlagsMeanWhatTheHelpSays(String line, double corner) {
        assertThat(Run.line(line + " --json")
                        .solved()
                        .json()
                        .at("/outputs/X/real/0/0")
                        .asDouble())
                .isCloseTo(corner, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            care A=1 Q=1                                                | 2 | care needs B, which is missing
            care A='[1 2; 3]' B=1 Q=1                                   | 2 | row 2 of A has 1 entries
            care A=nan B=1 Q=1                                          | 2 | A(1,1) is NaN
            care A=1 B=1 Q=1 W=2                                        | 2 | care has no input W
            care A=1 B=1 Q=1 --method fast                              | 2 | choose from auto, doubling, qz, newton
            care A=1 B=1 Q=1 --tol -1                                   | 2 | tolerance must lie between
            care A=1 B=1 Q=1 -o x.xls                                   | 2 | cannot write x.xls
            care absent.mat                                             | 2 | absent.mat: no such file
            care --frobnicate                                           | 2 | Unknown option
            dare --model heat2d:400                                     | 2 | needs about 5,120.0 GB
            solve                                                       | 2 | solve
            care A='[1 0; 0 1]' B='[0; 1]' Q=1                          | 3 | mode 1.0 is unstable
            care --model vehicles --method doubling --max-iterations 1  | 4 | did not converge in 1 step
            """)
    void aFailureIsOneLineAndAStatus(String line, int status, String message) {
        Run run = Run.line(line + " --json");
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).hasLineCount(1).contains(message);
        assertThat(run.json().get("error").asText()).contains(message);
    }

    @Test
    void filesSupplyVariablesAndAssignmentsOverrideThem() throws IOException {
        Path plant = folder.resolve("plant.mat");
        Run.of("convert", "A=1", "B=1", "Q=3", "S=7", "M=2", "-o", plant).solved();
        Run.of("care", plant, "S=", "E=" + plant + ":M", "-o", folder.resolve("out"))
                .solved();
        assertThat(Run.read(folder.resolve("out"), "X").get(0, 0)).isCloseTo(1.5, within(1e-15));
        assertThat(Run.of("check", "care", plant, "S=", "E=2", "X=" + folder.resolve("out/X.mtx"))
                        .status())
                .isZero();
        assertThat(Run.of("check", "care", plant, "S=", "X=-1").status()).isEqualTo(4);
    }

    @Test
    void nothingIsLost() throws IOException {
        Path old = Files.writeString(folder.resolve("x.mat"), "old");
        assertThat(Run.of("care", "A=1", "B=0", "Q=1", "-o", old).status()).isEqualTo(3);
        assertThat(old).hasContent("old");

        Path plant = folder.resolve("plant.mat");
        Run.of("model", "vehicles", "-o", plant).solved();
        assertThat(Run.of("care", plant, "-o", plant).err()).contains("is an input");
    }

    @Test
    void aFactorAConditionAndAVectorPicture() {
        Path plot = folder.resolve("z.svg");
        JsonNode result = Run.of("lyap", "A=-2", "B=4", "--factor", "--condition", "--json", "--plot", plot)
                .solved()
                .json();
        assertThat(result.at("/outputs/Z/real/0/0").asDouble()).isCloseTo(2, within(1e-15));
        assertThat(result.get("condition").asDouble()).isCloseTo(2, within(1e-12));
        assertThat(plot).content().contains("<svg");
    }
}
