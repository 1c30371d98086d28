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
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiSolution;

class StochasticDareTest {
    private static final Matrix ONE = scalar(1);

    private record Chain(Matrix a, Matrix b, Matrix c, Matrix noise) {
        static Chain of(int n, double s) {
            return new Chain(
                    Matrix.generate(n, n, (i, j) -> i == j ? (i == n - 1 ? 1.1 : 0.9) : j == i + 1 ? 0.3 : 0),
                    Matrix.identity(n).columnRange(n - 1, n),
                    Matrix.identity(n).rowRange(0, 1),
                    Matrix.generate(n, n, (i, j) -> i == j ? s / 2 : i == j + 1 ? s : 0));
        }

        /** The start of the reference counts: ordinary equations with the noise term frozen, until one stabilizes. */
        Matrix firstStabilizingGain() {
            Matrix x = Matrix.zeros(a.rows(), a.rows());
            Matrix gain;
            do {
                Matrix q = c.adjoint().times(c).plus(noise.adjoint().times(x).timesHermitian(noise));
                RiccatiSolution solution = Dare.of(a, b, q, ONE).solve();
                x = solution.x();
                gain = solution.gain();
            } while (Kronecker.radius(a.minus(b.times(gain)), noise) >= 1);
            return gain;
        }

        /** The cost of the gain of X, by the Kronecker matrix, whether that gain stabilizes or not. */
        Matrix newtonStep(Matrix x) {
            int n = a.rows();
            Matrix reach = b.adjoint().times(x);
            Matrix gain = Lu.of(reach.times(b).plusIdentity()).solve(reach.times(a));
            Matrix loop = a.minus(b.times(gain)).adjoint();
            Matrix operator = Matrix.identity(n * n)
                    .minus(Kronecker.product(loop, loop))
                    .minus(Kronecker.product(noise.adjoint(), noise.adjoint()));
            Matrix weight = c.adjoint().times(c).plus(gain.adjoint().times(gain));
            Matrix cost = Lu.of(operator).solve(Matrix.ofColumnMajor(n * n, 1, weight.toColumnMajor()));
            return Matrix.ofColumnMajor(n, n, cost.toColumnMajor()).hermitianPart();
        }

        StochasticDare equation() {
            return StochasticDare.ofOutput(a, b, c, ONE).withTerms(List.of(noise));
        }
    }

    private static int newtonSteps(StochasticDare equation) {
        return equation.solve(StochasticDareMethod.NEWTON, Options.defaults().withTolerance(1e-12))
                .report()
                .iterations();
    }

    private static StochasticDare scalarWith(double noise) {
        return StochasticDare.of(scalar(2), ONE, ONE, ONE).withTerms(List.of(scalar(noise)));
    }

    @ParameterizedTest
    @EnumSource
    void meetsTheClosedFormOrRefuses(StochasticDareMethod method) {
        for (double s : new double[] {0.5, 0.9, 0.99}) {
            double t = 1 - s * s;
            double exact = (5 - t + Math.sqrt((5 - t) * (5 - t) + 4 * t)) / (2 * t);
            assertClose(scalarWith(s).solve(method, Options.defaults()).x(), scalar(exact), 1e-11);
        }
        assertThatThrownBy(() -> scalarWith(1.01).solve(method, Options.defaults()))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("noise is too strong");
    }

    @ParameterizedTest
    @CsvSource({
        "3, 0.3, 13.6808064781, 0.749134",
        "3, 0.5, 55.4235788539, 0.858573",
        "5, 0.3, 768.071050594, 0.949914",
        "13, 0.05, 30794.549766, 0.916215"
    })
    void solvesTheChains(int n, double s, double trace, double radius) {
        Chain chain = Chain.of(n, s);
        for (StochasticDareMethod method : StochasticDareMethod.values()) {
            StochasticSolution solution = chain.equation().solve(method, Options.defaults());
            assertThat(solution.x().trace().real()).isCloseTo(trace, within(1e-10 * trace));
            assertThat(Kronecker.radius(chain.a.minus(chain.b.times(solution.gain())), chain.noise))
                    .isCloseTo(radius, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 3, 0.272982", "0.9, 3, 0.814632", "0.99, 2, 0.980162"})
    void theTwoAlgorithmsConvergeAtTheirRates(double s, int newton, double rate) {
        StochasticDare equation = scalarWith(s).withInitialGain(scalar(2));
        assertThat(newtonSteps(equation)).isBetween(newton - 1, newton);
        List<Progress> steps = equation.solve(
                        StochasticDareMethod.MODIFIED_NEWTON, Options.defaults().withTolerance(1e-12))
                .report()
                .history();
        assertThat(steps.get(8).error() / steps.get(7).error()).isCloseTo(rate, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.3, 4", "3, 0.5, 5", "5, 0.3, 6", "13, 0.05, 3"})
    void theChainsTakeTheReferenceSteps(int n, double s, int newton) {
        Chain chain = Chain.of(n, s);
        StochasticDare equation = chain.equation().withInitialGain(chain.firstStabilizingGain());
        assertThat(newtonSteps(equation)).isEqualTo(newton);
    }

    @ParameterizedTest
    @EnumSource
    void findsTheGainOfTheShortChain(StochasticDareMethod method) {
        Matrix gain =
                Chain.of(3, 0.3).equation().solve(method, Options.defaults()).gain();
        assertClose(gain, matrix("0.5571951103 0.9946049548 0.9602935014"), 1e-10);
    }

    /** Newton's method, unguarded, goes there from the gain without noise. */
    @Test
    void theIndefiniteSolutionIsRejected() {
        Chain chain = Chain.of(3, 0.5);
        Matrix x = Dare.ofOutput(chain.a, chain.b, chain.c, ONE).solve().x();
        for (int k = 0; k < 15; k++) {
            x = chain.newtonStep(x);
        }
        assertClose(chain.newtonStep(x), x, 1e-12);
        assertThat(x.trace().real()).isCloseTo(3.926223, within(1e-6));
        assertThat(HermitianEigen.valuesOf(x)[0]).isCloseTo(-0.489217, within(1e-6));
        assertThat(chain.equation().check(x).accepted()).isFalse();
        assertThat(chain.equation().check(x).reason()).contains("not mean-square stabilizing");
    }

    @Test
    void theGainWithoutNoiseIsRefusedAsAStart() {
        Chain chain = Chain.of(3, 0.5);
        Matrix gain = Dare.ofOutput(chain.a, chain.b, chain.c, ONE).solve().gain();
        assertThat(Kronecker.radius(chain.a.minus(chain.b.times(gain)), chain.noise))
                .isCloseTo(1.135334, within(1e-6));
        assertThatThrownBy(() -> chain.equation().withInitialGain(gain).solve()).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @EnumSource
    void inputNoiseAndCrossWeightAgreeWithTheRecursion(StochasticDareMethod method) {
        Samples samples = new Samples(5, false);
        Matrix drift = samples.gaussian(4, 4).beside(samples.gaussian(4, 2));
        Matrix noise = samples.gaussian(4, 6).times(0.4);
        Matrix weight = samples.definite(6);
        Matrix x = Matrix.zeros(4, 4);
        for (int k = 0; k < 500; k++) {
            Matrix all = weight.plus(drift.adjoint().times(x).times(drift))
                    .plus(noise.adjoint().times(x).times(noise))
                    .hermitianPart();
            Matrix gain = Lu.of(all.submatrix(4, 6, 4, 6)).solve(all.submatrix(4, 6, 0, 4));
            x = all.submatrix(0, 4, 0, 4).minus(all.submatrix(0, 4, 4, 6).times(gain));
        }
        StochasticDare equation = StochasticDare.of(
                        drift.columnRange(0, 4),
                        drift.columnRange(4, 6),
                        weight.submatrix(0, 4, 0, 4),
                        weight.submatrix(4, 6, 4, 6))
                .withCrossWeight(weight.submatrix(0, 4, 4, 6))
                .withTerms(List.of(noise.columnRange(0, 4)), List.of(noise.columnRange(4, 6)));
        assertClose(equation.solve(method, Options.defaults()).x(), x, 1e-12);
    }

    @Test
    void withoutNoiseItIsTheOrdinaryEquation() {
        Chain chain = Chain.of(4, 0);
        assertClose(
                StochasticDare.ofOutput(chain.a, chain.b, chain.c, ONE).solve().x(),
                Dare.ofOutput(chain.a, chain.b, chain.c, ONE).solve().x(),
                1e-12);
    }
}
