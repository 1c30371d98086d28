package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

/** Small equations of kinds that other solvers have got wrong, by every method. */
@ParameterizedClass
@EnumSource(RiccatiMethod.class)
class RiccatiCasesTest {
    private static final Matrix I = Matrix.identity(2);
    private static final Matrix ONE = scalar(1);

    private final RiccatiMethod method;

    RiccatiCasesTest(RiccatiMethod method) {
        this.method = method;
    }

    private RiccatiSolution care(Matrix a, Matrix b, Matrix q, Matrix r) {
        return Care.of(a, b, q, r).solve(method, Options.defaults());
    }

    private RiccatiSolution dare(Matrix a, Matrix b, Matrix q, Matrix r) {
        return Dare.of(a, b, q, r).solve(method, Options.defaults());
    }

    @Test
    void nilpotentA() {
        RiccatiSolution solution = dare(matrix("0 1; 0 0"), matrix("0; 1"), I, ONE);
        assertClose(solution.x(), Matrix.diagonal(1, 2), 1e-15);
        assertThat(solution.gain().norm()).isLessThan(1e-15);
    }

    @Test
    void singularRWithAPoleOnTheCircle() {
        RiccatiSolution solution =
                dare(matrix("0 -1; 0 2"), matrix("1 0; 1 1"), Matrix.diagonal(1, 0), matrix("4 2; 2 1"));
        assertClose(solution.x(), Matrix.diagonal(1, 0), 1e-8);
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("semi-stabilizing"));
    }

    @Test
    void deadbeatControlWithRZero() {
        assertClose(
                dare(matrix("2 -1; 1 0"), matrix("1; 0"), Matrix.diagonal(0, 1), scalar(0))
                        .x(),
                I,
                1e-14);
    }

    @Test
    void aStableModeThatBCannotReach() {
        Matrix q = matrix("9 6; 6 4");
        assertClose(care(matrix("4 3; -4.5 -3.5"), matrix("1; -1"), q, ONE).x(), q.times(1 + Math.sqrt(2)), 1e-15);
    }

    @Test
    void notStabilizable() {
        assertThatThrownBy(() -> care(I, matrix("0; 1"), I, ONE))
                .isInstanceOf(NoSolutionException.class)
                .hasMessage("mode 1.0 is unstable and B cannot reach it");
        assertThatThrownBy(() -> dare(I, matrix("0; 1"), I, ONE))
                .hasMessage("mode 1.0 lies on the unit circle and B cannot reach it");
    }

    @Test
    void notStabilizableInAnyBasis() {
        for (int seed = 0; seed < 20; seed++) {
            Samples samples = new Samples(seed, seed % 2 == 0);
            int n = 2 + seed;
            Matrix u = samples.unitary(n + 1);
            Matrix hidden =
                    Matrix.ofBlocks(samples.gaussian(n, n), samples.gaussian(n, 1), Matrix.zeros(1, n), scalar(1.5));
            Matrix a = u.times(hidden).times(u.adjoint());
            Matrix b = u.times(samples.gaussian(n, 2).above(Matrix.zeros(1, 2)));
            Matrix q = Matrix.identity(n + 1);
            assertThatThrownBy(() -> care(a, b, q, I))
                    .isInstanceOf(NoSolutionException.class)
                    .hasMessageStartingWith("mode 1.5");
            assertThatThrownBy(() -> dare(a, b, q, I))
                    .isInstanceOf(NoSolutionException.class)
                    .hasMessageStartingWith("mode 1.5");
        }
    }

    @Test
    void qDoesNotSeeAnUnstableMode() {
        assertClose(care(ONE, ONE, scalar(0), ONE).x(), scalar(2), 1e-15);
        assertClose(dare(scalar(2), ONE, scalar(0), ONE).x(), scalar(3), 1e-15);
        assertClose(care(Matrix.diagonal(1e-5, -1), I, Matrix.diagonal(0, 3), I).x(), Matrix.diagonal(2e-5, 1), 1e-14);
    }

    @Test
    void nothingToPayFor() {
        assertThat(care(matrix("-1 2; -1 -1"), matrix("1; 2"), Matrix.zeros(2, 2), ONE)
                        .x()
                        .norm())
                .isZero();
    }

    @Test
    void roundingInTheWeightsIsForgiven() {
        Matrix a = matrix("0 1; 0 0");
        Matrix expected = matrix("1.4142135623730951 1; 1 1.4142135623730951");
        assertClose(care(a, matrix("0; 1"), matrix("1 0; 0 -1e-16"), ONE).x(), expected, 1e-15);
        assertClose(care(a, matrix("0; 1"), matrix("1 4e-16; 0 0"), ONE).x(), expected, 1e-15);
    }

    @Test
    void complexData() {
        assertClose(dare(Matrix.complex(I, matrix("0 1; 1 0")), I, I, I).x(), I.times(1 + Math.sqrt(2)), 1e-15);
    }

    @Test
    void orderOne() {
        RiccatiSolution solution = dare(scalar(0.5), ONE, ONE, ONE);
        assertClose(solution.x(), scalar(1.1327822185), 1e-10);
        assertClose(solution.gain(), scalar(0.2655644371), 1e-9);
    }

    @Test
    void extremeScaleIsSolvedOrRefused() {
        try {
            assertClose(
                    dare(scalar(0.9 * 0x1p300), scalar(0x1p-200), scalar(0x1p-500), ONE)
                            .x(),
                    scalar(8.679219718208766e300),
                    1e-14);
        } catch (NotConvergedException refusal) {
            assertThat(refusal).hasMessageContaining("overflow");
        }
    }

    @Test
    void noInputsLeavesTheLyapunovEquation() {
        RiccatiSolution solution = care(matrix("-1 1; 0 -1"), Matrix.zeros(2, 0), I, Matrix.zeros(0, 0));
        assertClose(solution.x(), matrix("0.5 0.25; 0.25 0.75"), 1e-15);
        assertThat(solution.gain().rows()).isZero();
    }

    @Test
    void polesOnTheAxisWithIndefiniteQ() {
        RiccatiSolution solution = care(matrix("3 1; 4 2"), matrix("1; 1"), matrix("-11 -5; -5 -2"), ONE);
        assertClose(solution.x(), matrix("2 1; 1 1"), 1e-8);
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("semi-stabilizing"));
    }

    @Test
    void anIndefiniteRAsInRobustControl() {
        // -2 x + 0.75 x^2 + 1 = 0 has the roots 2/3 and 2, of which the first is stabilizing.
        assertClose(
                care(scalar(-1), matrix("0.5 1"), ONE, Matrix.diagonal(1, -1)).x(), scalar(2.0 / 3), 1e-15);
    }

    @Test
    void noRealRoot() {

        assertThatThrownBy(() -> care(scalar(-1), ONE, scalar(-5), ONE)).isInstanceOf(NoSolutionException.class);
    }
}
