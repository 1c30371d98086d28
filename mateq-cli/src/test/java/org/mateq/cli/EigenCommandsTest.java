package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Matrix;

class EigenCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bse A=5 B=3                                           | lambda/real      | 4
            bse A=5 B=3i --values-only                            | lambda/real      | 4
            bse A=5 --tda                                         | lambda/real      | 5
            bse A=3 B=5                                           | lambda/imaginary | 4
            bse A='[5 i; -i 5]' B='[0 i; -i 0]' --crystalline     | lambda/real      | 3.872983346207417
            bse H='[0 2; -8 0]' --convert                         | B/real           | 3
            bse A=5 B=3 --convert --method skew                   | lambda/real      | 4
            bse A=5 B=3 d=1 omega=4 --sigma 1                     | absorption/real  | 0.7978845608028654
            bse A=5 B=3 dr='[1; -1]' dl='[1; 1]'                  | weights/real     | 2
            svd-like B='[2 0; 0 3]'                               | delta/real       | 6
            svd-like A='[2 0; 0 8]'                               | delta/real       | 4
            svd-like C='[0 3; -3 0]' G='[1 0; 0 4]'               | delta/real       | 0.540181513475453
            svd-like --model oscillators:1 --williamson           | delta/real       | 1.4142135623730951
            hamiltonian-eig H='[3 4; 4 -3]' --vectors             | V/real           | 0.8944271909999159
            hamiltonian-eig B='[0 1; -1 0]' A=6 E=2               | lambda/imaginary | 3
            hamiltonian-eig --model lossless-chain                | lambda/imaginary | 0.286570941167704
            flatten --model saddle:8                              | lambda/real      | 1.9595148e-4
            flatten --model holed-saddle                          | lambda/real      | 2.7410307e-6
            flatten --model trough                                | lambda/real      | 0
            flatten V='[0 0; 1 0; 0 1]' F='[1 2 3]' --outer 3     | distortion/real  | 1
            """)
    void smallCasesHaveTheirAnswers(String line, String output, double first) {
        JsonNode entry = Run.line(line + " --json").solved().json().at("/outputs/" + output + "/0/0");
        assertThat(entry.asDouble(Double.NaN)).isCloseTo(first, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bse A=3 B=5 --method svd                | 3 | not definite
            bse A=5 B=3i --method svd               | 2 | real or crystalline
            bse A=5 B=3 --sigma 0                   | 2 | --sigma must be positive
            bse A=5 B=3 d='[1; 1]'                  | 2 | d has 2 rows
            svd-like B='[1 i]'                      | 2 | B must be real
            flatten V='[0 0; 1 0; 0 1]' F='[0 1 2]' | 2 | F(1,1) is 0.0
            flatten --model saddle --max-iterations 1 | 4 | Lanczos
            """)
    void failuresHaveTheirStatusAndCause(String line, int status, String cause) {
        Run run = Run.line(line);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void flattenWritesAnObjFileButNotOverItsInput() throws IOException {
        Path obj = folder.resolve("flat.obj");
        Run.of("flatten", "--model", "holed-saddle:8", "-o", obj).solved();
        assertThat(Files.readAllLines(obj))
                .filteredOn(line -> line.startsWith("vt "))
                .hasSize(81);
        assertThat(Run.of("flatten", obj, "--json").solved().json().get("holes").asInt())
                .isOne();
        assertThat(Run.of("flatten", obj, "-o", obj).err()).contains("is an input");
    }

    @ParameterizedTest
    @CsvSource({"methane_singlet, 0.089125419, 1.519224525", "random_complex_100, 1.129415595, 32.337489388"})
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void definiteFilesHaveTheirEnergies(String name, double least, double largest) throws IOException {
        Path out = folder.resolve("out.mat");
        Run.of("bse", Run.DATA.resolve("bse/" + name + ".mat"), "-o", out).solved();
        Matrix lambda = Run.read(out, "lambda");
        assertThat(lambda.get(0, 0)).isCloseTo(least, within(1e-9));
        assertThat(lambda.get(lambda.rows() - 1, 0)).isCloseTo(largest, within(1e-9));
    }

    @Test
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void theIndefiniteTripletIsSolvedWithAWarning() throws IOException {
        Path in = Run.DATA.resolve("bse/methane_triplet.mat");
        Path out = folder.resolve("out.mat");
        assertThat(Run.of("bse", in, "-o", out).solved().err()).contains("not definite");
        Matrix a = Run.read(in, "A");
        Matrix b = Run.read(in, "B");
        Matrix h = Matrix.ofBlocks(a, b, b.times(-1), a.times(-1));
        Matrix lambda = Run.read(out, "lambda");
        Matrix vectors = Run.read(out, "X1").above(Run.read(out, "X2"));
        assertThat(lambda.transposed().times(lambda).entry(0, 0).real()).isCloseTo(a.dot(a) - b.dot(b), within(1e-12));
        for (int k = 0; k < lambda.rows(); k++) {
            Matrix x = vectors.columnRange(k, k + 1);
            assertThat(h.times(x).minus(x.times(lambda.entry(k, 0))).norm()).isLessThan(1e-13 * h.norm() * x.norm());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            face.obj            | 0 | "flipped":0
            hemisphere.obj      | 0 | "flipped":0
            spothead.obj        | 0 | "flipped":0
            maze.obj            | 0 | "flipped":0
            camelhead.off       | 0 | "flipped":0
            woody.obj           | 0 | "maxDistortion":1.00000000
            reference.ply       | 0 | "holes":1
            punctured-torus.obj | 0 | genus 1
            spot.obj            | 2 | closed
            fuze.ply            | 2 | closed
            bunny.ply           | 2 | non-manifold: 4 triangles share the edge between vertices 1494 and 4292
            """)
    @EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
    void everyPublicMeshIsFlattenedOrRefused(String name, int status, String finding) {
        Run run = Run.of("flatten", Run.DATA.resolve("meshes").resolve(name), "--json");
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).contains(finding);
    }
}
