package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.Verdict;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;

class GeneralizedLyapunovTest {

    private static Matrix tridiagonal(int n, double below, double on, double above) {
        return Matrix.generate(n, n, (i, j) -> i == j ? on : i == j + 1 ? below : j == i + 1 ? above : 0);
    }

    private static Matrix square(Matrix z) {
        return z.times(z.adjoint());
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheKroneckerMatrixWithinItsBound(GeneralizedMethod method) {
        Samples samples = new Samples(1, false);
        Matrix a = samples.stable(7, false);
        List<Matrix> terms = List.of(
                samples.gaussian(7, 7).times(0.6), samples.gaussian(7, 7).times(0.5));
        Matrix q = samples.definite(7);
        Matrix exact = Kronecker.solve(a, terms, q);
        GeneralizedLyapunov equation = GeneralizedLyapunov.of(a, terms, q);
        assertClose(equation.solve(method, Options.defaults()).x(), exact, 1e-13);
        GeneralizedSolution rough = equation.solve(method, Options.defaults().withTolerance(1e-4));
        double error = Svd.norm(rough.x().minus(exact));
        assertThat(rough.absoluteErrorBound().isProved()).isTrue();
        assertThat(rough.absoluteErrorBound().value()).isBetween(error, 100 * error);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothSolversTakeAMassMatrixAndTheTranspose(boolean complex) {
        Samples samples = new Samples(2, complex);
        Matrix e = samples.invertible(12);
        Matrix a = e.times(samples.stable(12, false));
        Matrix n = e.times(samples.gaussian(12, 12)).times(0.5);
        Matrix c = samples.gaussian(2, 12);
        Matrix x = GeneralizedLyapunov.ofOutput(a, List.of(n), c)
                .withMass(e)
                .solve()
                .x();
        Matrix drift = a.adjoint().times(x).times(e);
        assertClose(
                drift.plus(drift.adjoint()).plus(n.adjoint().times(x).times(n)),
                square(c.adjoint()).times(-1),
                1e-13);
        LowRankGeneralizedLyapunov thin =
                LowRankGeneralizedLyapunov.ofOutput(a, List.of(n), c).withMass(e);
        Matrix z = thin.solve().z();
        assertClose(square(z), x, 1e-9);
        assertThat(thin.check(z).accepted()).isTrue();
        assertThat(thin.check(z.times(1.001)).accepted()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6, 1e-10})
    void theLowRankBoundHoldsOnTheSyntheticExample(double tolerance) {
        Matrix a = tridiagonal(60, 0.5, -1, 0);
        List<Matrix> terms = List.of(tridiagonal(60, 0.3, -1, -0.2));
        Matrix b =
                Matrix.identity(60).columnRange(0, 1).beside(Matrix.identity(60).columnRange(59, 60));
        Matrix exact = GeneralizedLyapunov.ofInput(a, terms, b).solve().x();
        assertThat(exact.get(0, 0)).isCloseTo(1.1194778242, within(1e-10));
        GeneralizedFactor factor = LowRankGeneralizedLyapunov.ofInput(a, terms, b)
                .solve(Options.defaults().withTolerance(tolerance));
        assertThat(factor.absoluteErrorBound().value())
                .isBetween(Svd.norm(square(factor.z()).minus(exact)), 50 * tolerance);
    }

    /** Twice the least singular value of this A is 2, but the separation is 0.02. */
    @ParameterizedTest
    @CsvSource({"1, true", "3, false"})
    void theBoundSurvivesALightlyDampedOscillator(double skew, boolean proved) {
        Matrix a = Matrix.of(new double[][] {{-0.01, skew}, {-1 / skew, -0.01}});
        List<Matrix> terms = List.of(Matrix.identity(2).times(0.1));
        Matrix b = matrix("1; 0");
        GeneralizedFactor factor = LowRankGeneralizedLyapunov.ofInput(a, terms, b)
                .solve(Options.defaults().withTolerance(1e-4));
        double error = Svd.norm(square(factor.z()).minus(Kronecker.solve(a, terms, square(b))));
        assertThat(factor.absoluteErrorBound().isProved()).isEqualTo(proved);
        assertThat(factor.absoluteErrorBound().value()).isBetween(error, 100 * error);
    }

    @Test
    void termsThatAreTooStrongAreRefusedThoughTheEquationIsRegular() {
        Matrix a = tridiagonal(30, 0.5, -1, 0);
        List<Matrix> terms = List.of(tridiagonal(30, 0.3, -1, -0.2).times(1.5));
        Matrix b = Matrix.generate(30, 1, (_, _) -> 1);
        assertThatThrownBy(GeneralizedLyapunov.ofInput(a, terms, b)::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("too strong");
        assertThatThrownBy(LowRankGeneralizedLyapunov.ofInput(a, terms, b)::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("too strong");
        Verdict negative = GeneralizedLyapunov.of(scalar(-1), List.of(scalar(2)), scalar(2))
                .check(scalar(-1));
        assertThat(negative.residual()).isZero();
        assertThat(negative.accepted()).isFalse();
    }

    @Test
    void termsThatGrowOnlyForAWhileAreSummed() {
        Matrix a = Matrix.identity(5).times(-1);
        List<Matrix> terms = List.of(tridiagonal(5, 2, 0, 0));
        Matrix b = Matrix.identity(5).columnRange(0, 1);
        Matrix exact = Matrix.diagonal(0.5, 1, 2, 4, 8);
        assertClose(GeneralizedLyapunov.ofInput(a, terms, b).solve().x(), exact, 1e-13);
        assertClose(
                square(LowRankGeneralizedLyapunov.ofInput(a, terms, b).solve().z()), exact, 1e-9);
    }

    @Test
    void anUnstableAIsNamed() {
        assertThatThrownBy(GeneralizedLyapunov.of(
                        Matrix.diagonal(1, -1), List.of(Matrix.identity(2)), Matrix.identity(2))::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("eigenvalue 1");
    }
}
