package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;

/** CAREX and DAREX, from file to file, against the exact solution or a residual that is computed here. */
@EnabledIfSystemProperty(named = "mateq.data", matches = ".+")
class RiccatiCollectionsTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> continuous = Files.list(Run.DATA.resolve("carex"));
                Stream<Path> discrete = Files.list(Run.DATA.resolve("darex"))) {
            return Stream.concat(continuous, discrete).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void solvedToTheRoundingLevel(Path file, @TempDir Path folder) throws IOException {
        boolean continuous = file.getFileName().toString().startsWith("care");
        Path output = folder.resolve("x.mat");
        boolean marginal = Run.of(continuous ? "care" : "dare", file, "-o", output)
                .solved()
                .err()
                .contains("semi-stabilizing");
        Matrix x = Run.read(output, "X");
        if (MatrixFile.open(file).find("X").isPresent()) {
            Matrix exact = Run.read(file, "X");
            assertThat(x.minus(exact).norm() / exact.norm()).isLessThan(marginal ? 1e-9 : 2e-15);
            return;
        }
        Matrix a = Run.read(file, "A");
        Matrix b = Run.read(file, "B");
        Matrix r = Run.read(file, "R");
        Matrix s = MatrixFile.open(file).find("S").isPresent() ? Run.read(file, "S") : b.times(0);
        Matrix coupling = b.adjoint().times(continuous ? x : x.times(a)).plus(s.adjoint());
        Matrix gain =
                Lu.of(continuous ? r : r.plus(b.adjoint().times(x).times(b))).solve(coupling);
        List<Matrix> terms = List.of(
                a.adjoint().times(continuous ? x : x.times(a)),
                continuous ? x.times(a) : x.times(-1),
                Run.read(file, "Q"),
                coupling.adjoint().times(gain).times(-1));
        double residual = terms.stream().reduce(Matrix::plus).orElseThrow().norm();
        assertThat(residual / terms.stream().mapToDouble(Matrix::norm).sum()).isLessThan(1e-13);
        assertThat(Schur.eigenvaluesOf(a.minus(b.times(gain)), Matrix.identity(a.rows())))
                .allMatch(pole -> continuous ? pole.real() < 0 : pole.abs() < 1);
    }
}
