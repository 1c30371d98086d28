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
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.quadratic.DenseAdi;
import org.mateq.linalg.Matrix;

class QuadraticBilinearTest {
    private static final double CRITICAL = 5.543428628582861;

    private static QuadraticSolution solve(QuadraticBilinear equation, QuadraticMethod method) {
        return equation.solve(method, Options.defaults());
    }

    private static QuadraticBilinear scalarWith(double q) {
        return QuadraticBilinear.of(scalar(-1), scalar(1), scalar(1), scalar(q));
    }

    private static QuadraticBilinear third(Matrix q) {
        return QuadraticBilinear.of(
                        matrix("-2 1; 2 -3"),
                        Matrix.identity(2),
                        Matrix.identity(2).times(0.5),
                        q)
                .withTerms(List.of(matrix("0 0; 1 0")));
    }

    /** Has the solution t I. */
    private static QuadraticBilinear third(double t) {
        return third(Matrix.of(new double[][] {{4 - t / 4, -3}, {-3, 5 - t / 4}})
                .times(t));
    }

    /** The coupling of the two halves of the second example, a transmission line of order 2n. */
    private static Matrix coupling(int n) {
        return Matrix.generate(n, n, (i, j) -> i == j ? -3 : i + j == 1 ? -1 : Math.abs(i - j) == 1 ? 1 : 0);
    }

    private static Matrix blocks(double first, Matrix between, double second) {
        Matrix one = Matrix.identity(between.rows());
        return Matrix.ofBlocks(one.times(first), between, between, one.times(second));
    }

    private static QuadraticBilinear second(double strength, Matrix q) {
        int n = q.rows() / 2;
        Matrix zero = Matrix.zeros(n, n);
        Matrix diode = Matrix.identity(n).times(-3);
        Matrix f = Matrix.ofBlocks(zero, zero, diode, diode);
        return QuadraticBilinear.of(blocks(-18, coupling(n), -18), Matrix.identity(2 * n), f, q)
                .withTerms(List.of(blocks(strength, zero, 0)));
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheExamples(QuadraticMethod method) {
        QuadraticBilinear first = QuadraticBilinear.of(
                        matrix("-2 1; 1 -2"), Matrix.identity(2), Matrix.diagonal(0, 1), matrix("3 -3; -3 3"))
                .withTerms(List.of(Matrix.diagonal(Math.sqrt(2.5), 0)));
        assertClose(solve(first, method).x(), Matrix.diagonal(2, 1), 1e-11);
        assertClose(solve(scalarWith(0.75), method).x(), scalar(0.5), 1e-12);
        Matrix printed = solve(third(matrix("2.6141735 -3; -3 3.6141735").times(5.543)), method)
                .x();
        assertClose(printed, matrix("5.5056411482 -0.0229101154; -0.0229101154 5.5030359081"), 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void tooLargeAnInputHasNoSolution(QuadraticMethod method) {
        for (double q : new double[] {1.001, 2, 1e6}) {
            assertThatThrownBy(() -> solve(scalarWith(q), method))
                    .isInstanceOf(NoSolutionException.class)
                    .hasMessageContaining("Q is too large");
        }
    }

    /** Its Q is indefinite, and its N is too strong even for a definite one. */
    @ParameterizedTest
    @EnumSource
    void theSecondExampleIsRefusedAsPrinted(QuadraticMethod method) {
        Matrix printed = blocks(0.0034, Matrix.identity(20).times(-0.0137), 0.0034);
        assertThatThrownBy(() -> solve(second(15.9107, printed), method))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("semidefinite");
        for (double strength : new double[] {15.9107, 5.9107}) {
            assertThatThrownBy(() -> solve(second(strength, Matrix.identity(40).times(0.0034)), method))
                    .isInstanceOf(NoSolutionException.class)
                    .hasMessageContaining("too strong");
        }
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheSecondExampleWithDataThatHaveASolution(QuadraticMethod method) {
        QuadraticBilinear equation = second(5, blocks(5.5, coupling(20).times(-1), 13.5));
        assertClose(solve(equation, method).x(), Matrix.identity(40).times(0.5), 1e-11);
    }

    /** At this order a residual of 1e-12, scaled by products of Frobenius norms, lets an error of 7e-8 pass. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "FIXED_POINT"})
    void theResidualStaysStrictAtALargerOrder(QuadraticMethod method) {
        QuadraticBilinear equation = second(5, blocks(5.5, coupling(80).times(-1), 13.5));
        Matrix x =
                equation.solve(method, Options.defaults().withTolerance(1e-12)).x();
        assertClose(x, Matrix.identity(160).times(0.5), 1e-10);
    }

    @Test
    void theDoubleStepLandsInTheSemiStableCase() {
        QuadraticSolution doubled = third(CRITICAL).solve();
        QuadraticSolution plain = solve(third(CRITICAL), QuadraticMethod.NEWTON_GMRES);
        assertClose(doubled.x(), Matrix.identity(2).times(CRITICAL), 1e-10);
        assertClose(plain.x(), Matrix.identity(2).times(CRITICAL), 1e-5);
        assertThat(doubled.report().iterations()).isLessThan(plain.report().iterations() - 5);
        assertThat(doubled.report().warnings()).singleElement().asString().contains("on the verge");
        assertThat(scalarWith(1).solve().report().iterations()).isEqualTo(1);
    }

    @Test
    void theDoubleStepDoesNotStallNearIt() {
        QuadraticSolution solution = third(5.543306).solve();
        assertClose(solution.x(), Matrix.identity(2).times(5.543306), 1e-6);
        assertThat(solution.report().iterations()).isLessThan(22);
        assertThatThrownBy(() -> solve(third(5.543306), QuadraticMethod.FIXED_POINT))
                .isInstanceOf(NotConvergedException.class);
    }

    @Test
    void otherSolutionsAndDataWithoutAGramianAreRejected() {
        assertThat(scalarWith(0.75).check(scalar(0.5)).accepted()).isTrue();
        assertThat(scalarWith(0.75).check(scalar(1.5)).reason()).contains("not its minimal");
        assertThatThrownBy(() -> third(Matrix.diagonal(-0.0103, 0.0171)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("semidefinite");
        assertThatThrownBy(scalarWith(0.01).withTerms(List.of(scalar(15.9107)))::solve)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("too strong");
    }

    @Test
    void takesTheFewestShifts() {
        double[] shifts = DenseAdi.shifts(1, 1000);
        assertThat(shifts).hasSize(17);
        assertThat(shifts[0]).isCloseTo(970.96633, within(1e-5));
        assertThat(shifts[16]).isCloseTo(1.0299018, within(1e-7));
    }
}
