package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.Exact;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rescaling;
import org.mateq.linalg.Matrix;

/** Equations on which a small residual misleads, or a method's failure looks like a verdict. */
class HardRiccatiTest {
    private static final Matrix I2 = Matrix.identity(2);
    private static final Matrix ONE = scalar(1);

    private static Exact.Riccati exact(boolean discrete, Matrix a, Matrix e, Matrix b, Matrix r, Matrix start) {
        return Exact.riccati(
                        discrete,
                        Exact.of(a),
                        Exact.of(e),
                        Exact.of(b),
                        Exact.of(Matrix.identity(a.rows())),
                        Exact.of(r),
                        start)
                .orElseThrow();
    }

    @Test
    void aSmallMassSpreadsXOverManyDecades() {
        Matrix a = matrix("-3 1; 2 1");
        Matrix b = matrix("1; 0");
        Matrix e = Matrix.diagonal(1, 1e-5);
        Dare equation = Dare.of(a, b, I2, ONE).withMass(e);
        RiccatiSolution solution = equation.solve();
        assertThat(solution.x().get(0, 0)).isCloseTo(3.017e11, withinPercentage(0.1));
        assertClose(solution.x(), exact(true, a, e, b, ONE, solution.gain()).x(), 1e-6);
        assertThat(equation.check(solution.x().plus(Matrix.diagonal(-1e32, 0))).accepted())
                .isFalse();
    }

    /** The reference is the stable subspace of the Hamiltonian, in 60 digits. */
    @Test
    void nearTheLeastGammaNewtonsMethodDoesNotSpoilTheAnswer() {
        RiccatiSolution solution = Care.of(
                        matrix("-2 -2; 0 2"), matrix("-2 1; 1 1"), I2, Matrix.diagonal(-1.98704125, 1))
                .solve();
        assertClose(solution.x(), matrix("8090320.4559 -67342051.2079; -67342051.2079 560540465.583"), 1e-6);
    }

    /** The optimal loop is a Butterworth filter, whose coefficients have a product formula. */
    @Test
    void twentySixIntegrators() {
        int n = 26;
        Matrix a = Matrix.generate(n, n, (i, j) -> j == i + 1 ? 1 : 0);
        double[] coefficients = new double[n];
        coefficients[0] = 1;
        for (int k = 1; k < n; k++) {
            coefficients[k] =
                    coefficients[k - 1] * Math.cos((k - 1) * Math.PI / (2 * n)) / Math.sin(k * Math.PI / (2 * n));
        }
        Matrix gain = Care.ofOutput(
                        a,
                        Matrix.identity(n).columnRange(n - 1, n),
                        Matrix.identity(n).rowRange(0, 1),
                        ONE)
                .solve()
                .gain();
        assertClose(gain, Matrix.of(coefficients), 1e-4);
    }

    @Test
    void statesAndEquationsInOtherUnitsGiveTheSameGain() {
        Matrix a = matrix("3 -3 -2; -2 -3 -3; -1 0 -3");
        Matrix b = matrix("2; 0; 1");
        Matrix unit = Matrix.identity(3);
        Rescaling units = new Rescaling(new double[] {1, 1, 1e-6}, new double[] {1, 1e6, 1e-6}, new double[] {1}, 1, 1);
        Matrix gain = units.originalGain(Care.of(units.a(a), units.b(b), units.q(unit), ONE)
                .withMass(units.e(unit))
                .solve()
                .gain());
        assertClose(gain, exact(false, a, unit, b, ONE, gain).gain(), 1e-10);
    }

    @Test
    void aGainThatIsNotUniqueIsSaidToBe() {
        Dare equation = Dare.ofOutput(matrix("0.5 0; 1 0.8"), matrix("1 3; 2 1"), matrix("1 0.3"), Matrix.zeros(2, 2));
        try {
            assertThat(equation.solve().report().warnings()).anyMatch(warning -> warning.contains("not be unique"));
        } catch (NoSolutionException refusal) {
            assertThat(refusal).hasMessageContaining("not unique");
        }
    }

    /** A pendulum that is sampled every 7 s has poles from 1e-17 to 1e17, and every one can be reached. */
    @Test
    void aModeThatRoundingHidesIsNotBlamed() {
        Matrix step = matrix("0 1 0 0 0; 0 -0.18 2.67 0 1.82; 0 0 0 1 0; 0 -0.45 31.2 0 4.55; 0 0 0 0 0")
                .times(7)
                .exp();
        Dare equation = Dare.of(step.submatrix(0, 4, 0, 4), step.submatrix(0, 4, 4, 5), Matrix.identity(4), ONE);
        assertThatThrownBy(equation::solve).isInstanceOf(NotConvergedException.class);
    }

    @Test
    void justBelowTheNormThereIsNoStabilizingSolution() {
        double gamma = Math.sqrt(1 - 1e-6) / 2e-3;
        Care equation = Care.of(matrix("0 1; -1 -2e-3"), matrix("0; 1"), Matrix.diagonal(1, 0), scalar(-gamma * gamma));
        assertThatThrownBy(equation::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("imaginary axis");
    }

    @Test
    void aSlowPoleBesideAFastOneIsNotCalledMarginal() {
        RiccatiSolution solution = Care.of(Matrix.diagonal(-1e6, -1e-6), I2, Matrix.diagonal(1, 3e-12), I2)
                .solve();
        assertThat(solution.x().get(1, 1)).isCloseTo(1e-6, withinPercentage(1e-8));
        assertThat(solution.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(RiccatiMethod.class)
    void zeroWeightsGiveZeroOnAStablePlantAndMirrorAnUnstableOne(RiccatiMethod method) {
        Matrix none = Matrix.zeros(2, 2);
        RiccatiSolution idle =
                Care.of(matrix("-1 3; -2 -1"), matrix("1; 2"), none, ONE).solve(method, Options.defaults());
        assertThat(idle.x().norm()).isZero();
        RiccatiSolution mirror = Care.of(Matrix.diagonal(1, 2), Matrix.diagonal(1, 1e-8), none, I2)
                .solve(method, Options.defaults());
        assertClose(mirror.gain().scaledRows(new double[] {1, 1e-8}), Matrix.diagonal(2, 4), 1e-12);
        assertThat(mirror.report().warnings()).isEmpty();
    }

    @Test
    void aFaultInAListenerIsNotABreakdown() {
        Options faulty = Options.defaults()
                .withListener(step -> assertThat(1 / (step.iteration() - 1)).isZero());
        assertThatThrownBy(() -> Care.of(ONE, ONE, ONE, ONE).solve(faulty))
                .isExactlyInstanceOf(ArithmeticException.class);
    }

    @ParameterizedTest
    @EnumSource(RiccatiMethod.class)
    void theSpeedOfAMassIsControlledThoughItsPositionDrifts(RiccatiMethod method) {
        RiccatiSolution solution = Care.of(matrix("0 1; 0 0"), matrix("0; 1"), Matrix.diagonal(0, 1), matrix("1"))
                .solve(method, Options.defaults());
        assertClose(solution.gain(), matrix("0 1"), 1e-7);
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("semi-stabilizing"));
    }
}
