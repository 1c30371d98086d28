package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

/** Problems that look unsolvable, or solved, to a test that takes the user's numbers at face value. */
class StochasticCasesTest {
    private static Matrix scalar(double value) {
        return Matrix.diagonal(value);
    }

    private static Matrix shift(int n, double factor) {
        return Matrix.generate(n, n, (i, j) -> i == j + 1 ? factor : 0);
    }

    /** {@code 2 X + q - b^2 X^2 = 0}, while the solution without noise is about q / 2. */
    @ParameterizedTest
    @CsvSource({"1, 1e-7", "1e-12, 1", "1e-20, 1e-10"})
    void dearControlStillStabilizes(double q, double b) {
        StochasticCare equation =
                StochasticCare.of(scalar(-1), scalar(b), scalar(q), scalar(1)).withTerms(List.of(scalar(2)));
        double exact = (1 + Math.sqrt(1 + q * b * b)) / (b * b);
        for (StochasticCareMethod method : StochasticCareMethod.values()) {
            StochasticSolution found = equation.solve(method, Options.defaults());
            assertThat(found.x().get(0, 0)).as(method.name()).isCloseTo(exact, withinPercentage(1e-7));
            assertThat(found.report().warnings()).isEmpty();
        }
    }

    @Test
    void oneDearInputAmongCheapOnesStillStabilizes() {
        Matrix one = Matrix.identity(2);
        Matrix x = StochasticCare.of(one.times(-1), Matrix.diagonal(1, 1e-13), one, one)
                .withTerms(List.of(one.times(2)))
                .solve()
                .x();
        assertThat(x.get(0, 0)).isCloseTo(1 + Math.sqrt(2), withinPercentage(1e-7));
        assertThat(x.get(1, 1)).isCloseTo(2e26, withinPercentage(1e-7));
    }

    @Test
    void aStablePlantWithoutWeightCostsNothing() {
        Matrix a = Matrix.of(new double[][] {{-0.5, 0.5}, {0, -0.6}});
        Matrix b = Matrix.of(new double[][] {{1}, {1}});
        List<Matrix> noise = List.of(Matrix.of(new double[][] {{0.1, 0.2}, {0.3, 0.1}}));
        Matrix none = Matrix.zeros(2, 2);
        for (StochasticCareMethod method : StochasticCareMethod.values()) {
            assertThat(StochasticCare.of(a, b, none, scalar(1))
                            .withTerms(noise)
                            .solve(method, Options.defaults())
                            .x()
                            .norm())
                    .isZero();
        }
        assertThat(StochasticDare.of(a, b, none, scalar(1))
                        .withTerms(noise)
                        .solve()
                        .x()
                        .norm())
                .isZero();
        assertThat(StochasticHInfinity.of(a, b, b, none, scalar(1))
                        .withTerms(noise)
                        .solve(1)
                        .x()
                        .norm())
                .isZero();
    }

    /** With {@code x+ = 2 x + 4 u}, the cost c solves {@code 16 c^2 - 19 c - 1 = 0}. */
    @Test
    void theDiscreteEquationKeepsItsMass() {
        LinearSystem plant = LinearSystem.of(scalar(0.5), scalar(1)).withMass(scalar(0.25));
        double cost = (19 + Math.sqrt(425)) / 32;
        StochasticSolution found =
                StochasticDare.of(plant, scalar(1), scalar(1)).solve();
        assertThat(found.x().get(0, 0)).isCloseTo(16 * cost, withinPercentage(1e-10));
        assertThat(found.gain().get(0, 0)).isCloseTo(8 * cost / (1 + 16 * cost), withinPercentage(1e-10));
    }

    /** Each state has {@code factor^2 / 2} times the variance of the one before it. */
    @ParameterizedTest
    @CsvSource({"6, 30", "4, 1e4", "20, 5", "12, 100"})
    void aNilpotentTermMayAmplifyAtWill(int n, double factor) {
        Matrix a = Matrix.identity(n).times(-1);
        Matrix b = Matrix.identity(n).columnRange(0, 1);
        GeneralizedFactor thin = LowRankGeneralizedLyapunov.ofInput(a, List.of(shift(n, factor)), b)
                .solve();
        GeneralizedSolution dense =
                GeneralizedLyapunov.ofInput(a, List.of(shift(n, factor)), b).solve();
        Matrix product = thin.z().times(thin.z().adjoint());
        for (int i = 0; i < n; i++) {
            double exact = Math.pow(factor * factor / 2, i) / 2;
            assertThat(product.get(i, i)).isCloseTo(exact, withinPercentage(1e-4));
            assertThat(dense.x().get(i, i)).isCloseTo(exact, withinPercentage(1e-4));
        }
        assertThat(thin.report().warnings()).isEmpty();
        assertThat(dense.report().warnings()).isEmpty();
    }

    @Test
    void termsThatGrowInACycleAreTooStrong() {
        Matrix swap = Matrix.of(new double[][] {{0, 3}, {3, 0}});
        Matrix one = Matrix.identity(2);
        assertThatThrownBy(
                        LowRankGeneralizedLyapunov.ofInput(one.times(-1), List.of(swap), one.columnRange(0, 1))::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("too strong");
    }

    /** So near the limit of stability, half the solution leaves a relative residual of 5e-10. */
    @Test
    void theChecksSeeAnErrorBehindASmallResidual() {
        Matrix noise = scalar(Math.sqrt(2 - 2e-9));
        Matrix half = scalar(0.25e9);
        List<Verdict> verdicts = List.of(
                GeneralizedLyapunov.of(scalar(-1), List.of(noise), scalar(1)).check(half),
                StochasticCare.of(scalar(-1), scalar(0), scalar(1), scalar(1))
                        .withTerms(List.of(noise))
                        .check(half),
                QuadraticBilinear.of(scalar(-1), scalar(0), scalar(0), scalar(1))
                        .withTerms(List.of(noise))
                        .check(half));
        for (Verdict verdict : verdicts) {
            assertThat(verdict.residual()).isLessThan(1e-8);
            assertThat(verdict.accepted()).isFalse();
        }
    }

    /** No gain is optimal, since any small one stabilizes the second state and a smaller one costs less. */
    @Test
    void anIntegratorWithoutWeightIsWarnedOf() {
        Matrix one = Matrix.identity(2);
        StochasticSolution found = StochasticCare.of(Matrix.diagonal(1, 0), one, Matrix.diagonal(1, 0), one)
                .withTerms(List.of(Matrix.diagonal(1, 0)))
                .solve();
        assertThat(found.x().minus(Matrix.diagonal((3 + Math.sqrt(13)) / 2, 0)).norm())
                .isLessThan(1e-7);
        assertThat(found.report().warnings()).anyMatch(warning -> warning.contains("semi-stabilizing"));
    }

    @Test
    void aFailureCarriesItsIterateInTheUsersUnits() {
        Matrix one = Matrix.identity(2);
        StochasticCare equation = StochasticCare.of(one, Matrix.diagonal(1e-6, 1e6), Matrix.diagonal(1e12, 1e-12), one)
                .withTerms(List.of(one));
        NotConvergedException stop = catchThrowableOfType(
                NotConvergedException.class,
                () -> equation.solve(
                        StochasticCareMethod.FIXED_POINT, Options.defaults().withMaxIterations(8)));
        Matrix x = stop.lastIterate().orElseThrow();
        assertThat(x.get(0, 0)).isCloseTo(3.30e12, withinPercentage(1));
        assertThat(x.get(1, 1)).isCloseTo(3.30e-12, withinPercentage(1));
    }
}
