package org.mateq.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.linalg.Matrix;

class TransportTest {
    private static final int N = 64;
    private static final Matrix EVEN = scalar(1.0 / N);

    private static Matrix ones(int rows, int columns) {
        return Matrix.generate(rows, columns, (_, _) -> 1);
    }

    private static Matrix uneven(int n) {
        return Matrix.generate(n, 1, (l, _) -> (0.5 + (l + 0.5) / n) / n);
    }

    private static Transport ofRankTen(int n) {
        Matrix p1 = Matrix.generate(n, 10, (l, k) -> (1 + Math.cos((k + 1) * Math.PI * (l + 0.5) / n)) / 20);
        Matrix p2 = Matrix.generate(10, n, (k, m) -> (k + 1) * Math.pow((m + 0.5) / n, k));
        return Transport.ofFactors(p1, p2, scalar(1.0 / n), uneven(n), 0, 0.3);
    }

    private static double largestRowSum(TransportSolution solution) {
        Matrix v = solution.right();
        return solution.left().times(v.adjoint().times(ones(v.rows(), 1))).maxNorm();
    }

    @ParameterizedTest
    @CsvSource({"FIXED_POINT, 50", "NEWTON, 5", "DOUBLING, 5"})
    void aUniformKernelGivesTheClosedForm(TransportMethod method, int mostSteps) {
        double diagonal = 0.4 / N / (1 + Math.sqrt(1 - 0.16 / N));
        Matrix expected = ones(N, N).times((0.25 - diagonal) / N).plus(diagonal, Matrix.identity(N));
        TransportSolution solution =
                Transport.of(ones(N, N), EVEN, EVEN, 0.4, 0.3).solve(method, Options.defaults());
        assertClose(solution.x().toDense(), expected, 1e-14);
        assertThat(solution.report().iterations()).isLessThanOrEqualTo(mostSteps);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIXED_POINT", "NEWTON", "DOUBLING"})
    void aNonsymmetricKernelGivesTheReferenceEntries(TransportMethod method) {
        Matrix p = Matrix.generate(N, N, (l, m) -> Math.exp(-Math.abs((l + 0.5) / N - Math.pow((m + 0.5) / N, 2))));
        TransportSolution solution = Transport.of(p, EVEN, uneven(N), 0.4, 0.3).solve(method, Options.defaults());
        Matrix x = solution.x().toDense();
        assertThat(x.get(0, 0)).isCloseTo(0.006006126993, within(1e-12));
        assertThat(x.get(0, N - 1)).isCloseTo(0.001424986216, within(1e-12));
        assertThat(x.get(N - 1, 0)).isCloseTo(0.001242724791, within(1e-12));
        assertThat(largestRowSum(solution)).isCloseTo(0.164349161470, within(1e-12));
        assertClose(solution.reflection(), x.times(N), 1e-15);
        assertClose(
                solution.weightedReflection(),
                Matrix.diagonal(uneven(N).toColumnMajor()).times(x.times(N)),
                1e-15);
    }

    @ParameterizedTest
    @CsvSource({"SI, 20", "MSI, 17", "NBJ, 15", "NBGS, 9"})
    void theLowRankIterationsTakeTheReferenceSteps(TransportMethod method, int steps) {
        TransportSolution small = ofRankTen(64).solve(method, Options.defaults());
        TransportSolution large = ofRankTen(1024).solve(method, Options.defaults());
        assertThat(largestRowSum(small)).isCloseTo(0.180209784796, within(1e-12));
        assertThat(largestRowSum(large)).isCloseTo(0.181336055674, within(1e-12));
        assertThat(small.report().iterations()).isEqualTo(steps);
        assertThat(large.report().iterations()).isEqualTo(steps);
    }

    @Test
    void theReductionMatchesTheDenseSolutionAndStaysFactored() {
        Matrix dense =
                ofRankTen(N).solve(TransportMethod.DOUBLING, Options.defaults()).left();
        assertClose(ofRankTen(N).solve().x().toDense(), dense, 1e-14);
        TransportSolution large = ofRankTen(100_000).solve();
        assertThat(large.left().columns()).isEqualTo(10);
        assertThat(large.report().residual()).isLessThan(1e-13);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "DOUBLING", "NEWTON", "FIXED_POINT", "REDUCTION"})
    void theCriticalCaseIsRightToFourteenDigits(TransportMethod method) {
        TransportSolution solution =
                Transport.ofFactors(ones(N, 1), ones(1, N), EVEN, EVEN, 0, 0.5).solve(method, Options.defaults());
        assertThat(solution.isNearCritical()).isTrue();
        assertClose(solution.x().toDense(), ones(N, N).times(1.0 / N), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"3", "100", "300"})
    void theCriticalCaseIsSeenThroughRoundedWeights(int n) {
        TransportSolution solution = Transport.of(ones(n, n), scalar(1.0 / n), scalar(1.0 / n), 0, 0.5)
                .solve();
        assertClose(solution.left(), ones(n, n).times(1.0 / n), 1e-14);
    }

    @Test
    void aSublinearIterationDoesNotPassForConverged() {
        Transport critical = Transport.ofFactors(ones(N, 1), ones(1, N), EVEN, EVEN, 0, 0.5);
        assertThatThrownBy(() -> critical.solve(TransportMethod.NBGS, Options.defaults()))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("use reduction");
    }

    @Test
    void withoutSidewaysScatteringXIsDiagonal() {
        Transport equation = Transport.of(ones(N, N), EVEN, EVEN, 0.4, 0);
        Matrix x = equation.solve().x().toDense();
        assertThat(x.get(5, 5)).isCloseTo(0.00312695557023, within(1e-14));
        assertClose(
                x, equation.solve(TransportMethod.DOUBLING, Options.defaults()).left(), 1e-14);
        assertThat(Transport.of(ones(N, N), EVEN, EVEN, 0, 0).solve().x().norm())
                .isZero();
    }

    @Test
    void tooMuchScatteringIsRefused() {
        assertThatThrownBy(() -> Transport.of(ones(N, N), EVEN, EVEN, 0, 0.51).solve())
                .hasMessageContaining("no M-matrix");
        assertThatThrownBy(() -> Transport.ofFactors(ones(N, 1), ones(1, N), EVEN, EVEN, 0, 0.51)
                        .solve())
                .hasMessageContaining("no M-matrix");
    }
}
