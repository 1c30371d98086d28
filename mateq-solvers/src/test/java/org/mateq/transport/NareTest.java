package org.mateq.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;

class NareTest {
    /** Minus a generator with this rate of loss, whose first n rows are multiplied by the speed. */
    private static Matrix queue(int n, int m, double speed, double loss) {
        Random random = new Random(n);
        Matrix rates = Matrix.generate(n + m, n + m, (i, j) -> i == j ? 0 : (i < n ? speed : 1) * random.nextDouble());
        Matrix totals = rates.times(Matrix.generate(n + m, 1, (_, _) -> 1 + loss));
        return Matrix.diagonal(totals.toColumnMajor()).minus(rates);
    }

    private static Nare equation(Matrix m, int n) {
        int order = m.rows();
        return Nare.of(
                m.submatrix(n, order, n, order),
                m.submatrix(n, order, 0, n).times(-1),
                m.submatrix(0, n, n, order).times(-1),
                m.submatrix(0, n, 0, n));
    }

    /** The graph of the n rightmost eigenvalues of [D -C; B -A]. */
    private static Matrix bySchur(Matrix m, int n) {
        Schur schur = Schur.of(m.rowRange(0, n).above(m.rowRange(n, m.rows()).times(-1)));
        double[] sorted = schur.eigenvalues().stream()
                .mapToDouble(value -> value.real())
                .sorted()
                .toArray();
        Matrix basis = schur.reordered(i -> schur.eigenvalues().get(i).real() >= sorted[m.rows() - n])
                .z()
                .columnRange(0, n);
        return Lu.of(basis.rowRange(0, n)).solveRight(basis.rowRange(n, m.rows()));
    }

    /** Row scales from 1 to 1e4 would cost doubling 14 more steps. Near the critical case it is needed all the same. */
    @ParameterizedTest
    @CsvSource({"0.5, anderson", "0.001, doubling"})
    void wideDiagonalsTakeTheFixedPointIterationWhileItIsFast(double loss, String method) {
        int n = 130;
        double[] scales = new double[2 * n];
        Arrays.setAll(scales, i -> Math.pow(1e4, (i % n) / (n - 1.0)));
        Matrix whole = Matrix.diagonal(scales).times(queue(n, n, 1, loss));
        NareSolution solution = equation(whole, n).solve();
        assertThat(solution.report().method()).isEqualTo(method);
        assertClose(solution.x(), bySchur(whole, n), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"7, 12, 1, 0.1", "12, 7, 30, 0.01", "7, 12, 1, 0", "12, 7, 1, 0", "9, 9, 0.2, 0", "1, 5, 1, 0"})
    void everyMethodAndTheDualAgreeWithTheSchurMethod(int n, int m, double speed, double loss) {
        Matrix whole = queue(n, m, speed, loss);
        Matrix swapped = Matrix.ofBlocks(
                whole.submatrix(n, n + m, n, n + m),
                whole.submatrix(n, n + m, 0, n),
                whole.submatrix(0, n, n, n + m),
                whole.submatrix(0, n, 0, n));
        Nare equation = equation(whole, n);
        for (NareMethod method : NareMethod.values()) {
            assertClose(equation.solve(method, Options.defaults()).x(), bySchur(whole, n), 1e-12);
            assertClose(equation.dual().solve(method, Options.defaults()).x(), bySchur(swapped, m), 1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theShiftKeepsEveryDigitInTheCriticalCase(NareMethod method) {
        Matrix directed = queue(6, 6, 1, 0).abs();
        Matrix rates = Matrix.generate(12, 12, (i, j) -> i == j ? 0 : directed.get(i, j) + directed.get(j, i));
        Matrix ones = Matrix.generate(6, 1, (_, _) -> 1);
        Nare equation = equation(
                Matrix.diagonal(rates.times(ones.above(ones)).toColumnMajor()).minus(rates), 6);
        assertThat(equation.isNearCritical()).isTrue();
        Matrix x = equation.solve(method, Options.defaults()).x();
        assertClose(x.times(ones), ones, 1e-14);
        assertClose(x.adjoint().times(ones), ones, 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"150, 140, 1, 0.1, 1", "140, 150, 3, 0, 1", "130, 160, 0.5, 0, 1e-30", "150, 150, 2, 1e-4, 1e30"})
    void theFastPathIsAsAccurateAtAnyScale(int n, int m, double speed, double loss, double scale) {
        Matrix whole = queue(n, m, speed, loss);
        assertClose(equation(whole.times(scale), n).solve().x(), bySchur(whole, n), 1e-12);
    }

    @Test
    void twoParametersSaveStepsWhenTheScalesDiffer() {
        Nare equation = equation(queue(8, 8, 1e4, 1e-3), 8);
        NareSolution one = equation.solve(NareMethod.ONE_PARAMETER_DOUBLING, Options.defaults());
        assertThat(equation.solve().report().iterations())
                .isLessThan(one.report().iterations() / 2);
    }

    @Test
    void reducibleSingularEquationsAreSolved() {
        Nare equation = Nare.of(matrix("1 0; 0 2"), matrix("1 0; 0 2"), matrix("3 0; 0 1"), matrix("3 0; 0 1"));
        assertClose(equation.solve().x(), Matrix.diagonal(1.0 / 3, 1), 1e-14);
        assertClose(Nare.of(scalar(0), scalar(0), scalar(1), scalar(1)).solve().x(), scalar(0), 0);
    }

    @Test
    void theCheckRejectsTheLargerSolution() {
        Nare equation = Nare.of(scalar(1), scalar(1), scalar(3), scalar(3));
        assertThat(equation.check(scalar(1.0 / 3)).accepted()).isTrue();
        assertThat(equation.residual(scalar(1))).isZero();
        assertThat(equation.check(scalar(1)).reason()).contains("not minimal");
    }

    @Test
    void aNearlyCriticalEquationWarns() {
        Nare equation = Nare.of(scalar(1 + 1e-12), scalar(1), scalar(1), scalar(1 + 1e-12));
        assertThat(equation.solve().report().warnings()).anyMatch(warning -> warning.contains("nearly critical"));
    }

    @Test
    void failuresNameTheirCause() {
        assertThatThrownBy(() -> Nare.of(scalar(1), scalar(-1), scalar(1), scalar(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("B(1,1) = -1.0 is negative");
        assertThatThrownBy(() -> Nare.of(scalar(1), scalar(1.0001), scalar(1), scalar(1)))
                .hasMessageContaining("no M-matrix");
        assertThatThrownBy(() -> equation(queue(5, 5, 1, 0.01), 5)
                        .solve(NareMethod.FIXED_POINT, Options.defaults().withMaxIterations(3)))
                .isInstanceOf(NotConvergedException.class);
    }
}
