package org.mateq.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

class GalerkinTest {
    private final Samples samples = new Samples(22, false);

    /** A definite first term, and three indefinite ones of about this size. */
    private List<Matrix> terms(int order, double size) {
        return IntStream.range(0, 4)
                .mapToObj(i -> i == 0
                        ? samples.definite(order)
                        : samples.gaussian(order, order).hermitianPart().times(size))
                .toList();
    }

    private static Matrix apply(List<Matrix> k, List<Matrix> g, Matrix u) {
        return IntStream.range(0, k.size())
                .mapToObj(i -> k.get(i).times(u).times(g.get(i)))
                .reduce(Matrix::plus)
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void solvesGeneralTermsAndCapsTheRank(GalerkinMethod method) {
        List<Matrix> k = terms(14, 0.4);
        List<Matrix> g = terms(6, 0.4);
        Matrix f = samples.gaussian(14, 2);
        Matrix right = samples.gaussian(6, 2);
        GalerkinSolution solution = StochasticGalerkin.of(k, g, f, right).solve(method, Options.defaults());
        Matrix b = f.times(right.adjoint());
        double residual = apply(k, g, solution.left().times(solution.right().adjoint()))
                        .minus(b)
                        .norm()
                / b.norm();
        assertThat(residual)
                .isLessThanOrEqualTo(1e-8)
                .isCloseTo(solution.report().residual(), within(1e-14));
        assertThat(solution.rank()).isEqualTo(6);
        assertClose(solution.right().adjoint().times(solution.right()), Matrix.identity(6), 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"60, 600, 2", "60, 600, 20", "9, 4, 0"})
    void theResidualOfAnyCandidateIsThatOfTheFullMatrix(int rows, int columns, int rank) {
        List<Matrix> k = terms(rows, 1);
        List<Matrix> g = terms(columns, 1);
        Factors b = new Factors(samples.gaussian(rows, 1), samples.gaussian(columns, 1));
        Factors u = new Factors(samples.gaussian(rows, rank), samples.gaussian(columns, rank));
        double expected =
                apply(k, g, FactorsTest.dense(u)).minus(FactorsTest.dense(b)).norm() / b.norm();
        StochasticGalerkin equation = StochasticGalerkin.of(k, g, b.left(), b.right());
        assertThat(equation.residual(u.left(), u.right())).isCloseTo(expected, withinPercentage(1e-10));
        assertThat(equation.check(u.left(), u.right()).accepted()).isFalse();
    }

    /** Storing the factor from before its orthonormalization, or solving from zero, would spoil an exact solution. */
    @ParameterizedTest
    @EnumSource
    void anEnhancementLeavesTheSolutionAlone(GalerkinMethod method) {
        List<Matrix> k = terms(20, 0.4);
        List<Matrix> g = terms(15, 0.4);
        Factors u = new Factors(samples.gaussian(20, 4), samples.gaussian(15, 4));
        Factors b = new Factors(apply(k, g, FactorsTest.dense(u)), Matrix.identity(15));
        Energy energy = new Energy(
                SymmetricTerms.of("K", RealInput.terms("K", k)), SymmetricTerms.of("G", RealInput.terms("G", g)), b);
        Factors enhanced = new AlternatingMinimization(energy, method, GalerkinSettings.defaults()).enhanced(u);
        assertThat(enhanced.rank()).isEqualTo(4);
        assertClose(FactorsTest.dense(enhanced), FactorsTest.dense(u), 1e-13);
    }

    @Test
    void hasTheMomentsOfAReciprocal() {
        GalerkinSolution solution = StochasticGalerkin.ofDegree(List.of(scalar(1), scalar(0.5)), scalar(1), 20)
                .solve(GalerkinMethod.AUTO, Options.defaults().withTolerance(1e-13));
        assertThat(solution.mean().get(0, 0)).isCloseTo(Math.log(3), within(1e-12));
        assertThat(solution.variance().get(0, 0)).isCloseTo(4.0 / 3 - Math.log(3) * Math.log(3), within(1e-12));
    }

    @Test
    void thePolynomialsGiveTheSolutionAtAPoint() {
        List<Matrix> k = terms(10, 0.1);
        Matrix f = samples.gaussian(10, 1);
        GalerkinSolution solution = StochasticGalerkin.ofDegree(k, f, 8).solve();
        Matrix there = k.get(0).plus(0.9, k.get(1)).plus(-0.4, k.get(2)).plus(0.2, k.get(3));
        Matrix weights = solution.right().adjoint().times(LegendreChaos.of(3, 8).valuesAt(0.9, -0.4, 0.2));
        assertClose(solution.left().times(weights), Lu.of(there).solve(f), 1e-7);
    }

    @Test
    void ordersThePolynomials() {
        assertClose(LegendreChaos.of(2, 2).degrees().toDense(), matrix("0 0; 1 0; 0 1; 2 0; 1 1; 0 2"), 0);
        assertThat(LegendreChaos.of(20, 4).size()).isEqualTo(10626);
        assertThatThrownBy(() -> LegendreChaos.of(100, 100)).isInstanceOf(BadInputException.class);
    }

    @Test
    void solvesDegenerateEquations() {
        List<Matrix> k = terms(5, 0.1);
        Matrix f = samples.gaussian(5, 1);
        GalerkinSolution zero =
                StochasticGalerkin.ofDegree(k, Matrix.zeros(5, 1), 2).solve();
        assertThat(zero.rank()).isZero();
        assertThat(zero.mean().norm() + zero.variance().norm()).isZero();
        GalerkinSolution certain =
                StochasticGalerkin.ofDegree(k.subList(0, 1), f, 3).solve();
        assertClose(certain.mean(), Lu.of(k.getFirst()).solve(f), 1e-13);
        assertThat(certain.variance().norm()).isZero();
        Matrix mean = StochasticGalerkin.ofDegree(k, f, 2).solve().mean();
        assertClose(
                StochasticGalerkin.ofDegree(k, f.times(1e-200), 2)
                        .solve()
                        .mean()
                        .times(1e200),
                mean,
                1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void reportsAnIndefiniteOperator(GalerkinMethod method) {
        StochasticGalerkin equation = StochasticGalerkin.ofDegree(
                List.of(Matrix.identity(3), Matrix.diagonal(0.1, 1.2, -0.5)), matrix("1; 1; 1"), 6);
        assertThatThrownBy(() -> equation.solve(method, Options.defaults()))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("indefinite");
    }

    @Test
    void reportsAStalledRank() {
        StochasticGalerkin equation = StochasticGalerkin.ofDegree(terms(30, 0.3), samples.gaussian(30, 1), 3);
        NotConvergedException capped = catchThrowableOfType(
                NotConvergedException.class,
                equation.withSettings(GalerkinSettings.defaults().withMaxRank(5))::solve);
        assertThat(capped).hasMessageContaining("the rank stalled at its limit of 5");
        Matrix last = capped.lastIterate().orElseThrow();
        assertThat(equation.residual(last.rowRange(0, 30), last.rowRange(30, 50)))
                .isCloseTo(capped.report().residual(), withinPercentage(1e-6));
        assertThatThrownBy(() ->
                        equation.solve(GalerkinMethod.AUTO, Options.defaults().withTolerance(1e-19)))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("the iteration stalled at rank");
    }

    @Test
    void namesBadInput() {
        Matrix one = Matrix.identity(2);
        Matrix f = matrix("1; 1");
        assertThatThrownBy(() -> StochasticGalerkin.ofDegree(List.of(one, matrix("0 1; 0 0")), f, 1))
                .hasMessageContaining("K1 must be symmetric");
        assertThatThrownBy(() -> StochasticGalerkin.ofDegree(List.of(one.times(-1), one), f, 1))
                .hasMessageContaining("K0 must be positive definite");
        assertThatThrownBy(() -> StochasticGalerkin.ofDegree(List.of(one, one.times(new Complex(0, 1))), f, 1))
                .hasMessageContaining("K1 must be real");
        assertThatThrownBy(() -> StochasticGalerkin.of(List.of(one, one), List.of(one), f, f))
                .hasMessage("there are 2 matrices Ki, but 1 matrices Gi");
        assertThatThrownBy(() -> StochasticGalerkin.of(List.of(one), List.of(one), f, scalar(1)))
                .hasMessage("g has 1 row, but G0 is 2 x 2");
    }
}
