package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.green.Lead;
import org.mateq.green.LeadSolution;
import org.mateq.green.Spectrum;
import org.mateq.io.MatrixFile;
import org.mateq.io.Wannier90;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.models.Model;

class TransportCommandsTest {
    private static final double FERMI_ENERGY = -2.4651;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nare A=1 B=1 C=4 D=4                                   | X/real/0/0            | 0.25
            nare A=1 B=1 C=4 D=4 --dual --method newton            | Y/real/0/0            | 1
            transport P=1 Dm=1 Dp=1 b=0 s=0.4                      | X/real/0/0            | 0.3819660112501051
            transport P1=1 P2=1 Dm=1 Dp=1 b=0 s=0.5 --reflection   | R/real/0/0            | 1
            transport P=1 Dm=1 Dp=1 b=0.6 s=0                      | X/real/0/0            | 0.3333333333333333
            h-function c=1 mu=1                                    | H/real/0/0            | 2.9078105290786
            h-function c=0.75 n=3                                  | moments/real/0/0      | 1.3333333333333333
            green H00=0 H01=1 energies=1 HD=1                      | transmission/real/0/0 | 0.75
            green H00=0 H01=1 energies=1                           | Sigma/real/0/0        | 0.5
            green H00=0 H01=1 energies='[3 1]' --matrices          | G2/real/0/0           | 0.5
            green H00=0 H01=1 S01=0.1 energies=0 --bands 3         | bands/real/0/0        | -2.5
            green H00=0 H01=1 HD=0 H00R=0 H01R=3 energies=0        | transmission/real/0/0 | 0.75
            green A=1 B=2 Q=3                                      | X/real/0/0            | 2
            """)
    void inputsAndFlagsMeanWhatTheHelpSays(String line, String place, double expected) {
        assertThat(Run.line(line + " --json")
                        .solved()
                        .json()
                        .at("/outputs/" + place)
                        .asDouble())
                .isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            nare A=1 B=2 C=2 D=1                                   | 2 | no M-matrix
            nare A='[2 1; 0 2]' B='[1; 1]' C='[1 1]' D=3           | 2 | A(1,2) = 1.0 is positive
            transport --model scattering --method nbgs             | 2 | nbgs needs b = 0
            transport --model scattering Dm=0                      | 2 | must be positive
            h-function c=1.5                                       | 2 | albedo
            h-function c=0.5 n=2.5                                 | 2 | whole number
            green H00='[0 i; i 0]' H01='[1 0; 0 1]' energies=0     | 2 | H00 must be Hermitian
            green --model ribbon --method doubling                 | 2 | positive eta
            green --model ribbon HD=1                              | 2 | VL and VR
            green --model ribbon --cells 2                         | 2 | Wannier90
            green H00='[0 1; 1 0]' H01='[0 0; 2 0]' energies=0     | 3 | pole
            """)
    void failuresNameTheirCause(String line, int status, String cause) {
        Run run = Run.line(line);
        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 4, 0, -0.072667831, 0",
        "3, 30, 1, -0.073769709, -0.000648442",
        "6, 31, 2, -0.074465346, -0.006425800",
        "12, 6, 0, -0.083076455, 0"
    })
    void thePhotonicCrystalOfThePaper(double energy, int steps, int channels, double real, double imaginary) {
        Map<String, StoredMatrix> model =
                Model.named("photonic-crystal").orElseThrow().build(50);
        LeadSolution solution =
                Lead.of(model.get("H00"), model.get("H01")).withBroadening(1e-8).solve(energy);
        assertThat(solution.report().method()).isEqualTo("structured-doubling");
        assertThat(solution.leadingBlock()
                        .trace()
                        .minus(new Complex(real, imaginary))
                        .abs())
                .isLessThan(1e-9);
        assertThat(solution.channels()).isEqualTo(channels);
        assertThat(solution.report().iterations()).isCloseTo(steps, within(1));
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theNanotubeConductsAsWannier90Found() throws IOException {
        Path folder = Run.DATA.resolve("leads");
        Map<String, Matrix> blocks =
                Wannier90.read(folder.resolve("cnt_hr.dat")).lead(3, 3, 0, 0);
        for (String name : List.of("H00", "H01")) {
            Matrix derived =
                    MatrixFile.open(folder.resolve("cnt_lead.mat")).read(name).toDense();
            assertThat(blocks.get(name).minus(derived).maxNorm()).isLessThan(2e-6);
        }
        List<String[]> rows = Files.readAllLines(folder.resolve("cnt_qc.dat")).stream()
                .skip(1)
                .map(line -> line.strip().split(" +", -1))
                .filter(row -> Math.floorMod(Math.round(Double.parseDouble(row[0]) * 100), 100) == 37)
                .toList();
        double[] energies = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[0]) + FERMI_ENERGY)
                .toArray();
        Spectrum spectrum = Lead.of(blocks.get("H00"), blocks.get("H01")).sweep(energies);
        assertThat(rows).isNotEmpty();
        for (int k = 0; k < energies.length; k++) {
            assertThat(spectrum.transmission()[k]).isCloseTo(spectrum.channels()[k], within(1e-9));
            assertThat(spectrum.transmission()[k]).isCloseTo(Double.parseDouble(rows.get(k)[1]), within(0.1));
        }
    }
}
