package org.mateq.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.linalg.Samples.assertClose;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFunctionsTest {
    private static final Complex I = new Complex(0, 1);

    private static Matrix twoByTwo(double a, double b, double c, double d) {
        return Matrix.of(new double[][] {{a, b}, {c, d}});
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9, 1e30, 1e250})
    void exponentialOfADampedOscillatorInAnyUnits(double unit) {
        Matrix flow = twoByTwo(-60, 7 * unit, -7 / unit, -60).exp();
        Matrix rotation = twoByTwo(Math.cos(7), Math.sin(7), -Math.sin(7), Math.cos(7));
        assertClose(flow.timesEntrywise(twoByTwo(1, 1 / unit, unit, 1)), rotation.times(Math.exp(-60)), 1e-13);
    }

    @Test
    void exponentialKeepsTheDigitsOfSlowAndFastModes() {
        Matrix flow = twoByTwo(-1e-3, 1e15, 0, -1e15).exp();
        assertClose(flow, twoByTwo(1, 1, 0, 0).times(Math.exp(-1e-3)), 1e-15);
        assertThat(Matrix.diagonal(-1e-3, -200).exp().get(1, 1)).isCloseTo(Math.exp(-200), withinPercentage(1e-11));
    }

    @Test
    void exponentialOfComplexNilpotentAndTrivialMatrices() {
        Matrix flip = twoByTwo(0, 1, 1, 0);
        assertClose(
                flip.times(I).exp(),
                Matrix.complex(Matrix.identity(2).times(Math.cos(1)), flip.times(Math.sin(1))),
                1e-15);
        assertClose(twoByTwo(0, 1e100, 0, 0).exp(), twoByTwo(1, 1e100, 0, 1), 1e-15);
        assertClose(Matrix.identity(3).exp(), Matrix.identity(3).times(Math.E), 1e-15);
        assertThat(Matrix.zeros(2, 2).exp()).isEqualTo(Matrix.identity(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 10, 1e200})
    void eigenvaluesOfAChainInGradedUnits(double ratio) {
        int n = 100;
        Matrix a = Matrix.generate(n, n, (i, j) -> j == i + 1 ? ratio : i == j + 1 ? 1 / ratio : 0);
        List<Complex> values = a.eigenvalues();
        for (int k = 0; k < n; k++) {
            assertThat(values.get(k)
                            .minus(Complex.of(-2 * Math.cos((k + 1) * Math.PI / (n + 1))))
                            .abs())
                    .isLessThan(1e-13);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 100})
    void eigenvaluesOfACycleInAnyUnitsAreRootsOfUnity(int decades) {
        int n = 8;
        double[] units = new Random(1)
                .doubles(n, -1, 1)
                .map(x -> Math.pow(10, decades * x))
                .toArray();
        Matrix a = Matrix.generate(n, n, (i, j) -> j == (i + 1) % n ? units[i] / units[j] : 0);
        for (Matrix cycle : List.of(a, a.times(I))) {
            Eigensystem eigen = cycle.eigen();
            assertThat(cycle.eigenvalues()).hasSize(n).allMatch(value -> Math.abs(value.abs() - 1) < 1e-13);
            for (int k = 0; k < n; k++) {
                Matrix vector = eigen.vectors().columnRange(k, k + 1);
                assertThat(vector.norm()).isCloseTo(1, within(1e-14));
                assertClose(cycle.times(vector), vector.times(eigen.values().get(k)), 1e-12);
            }
        }
    }

    @Test
    void hermitianMatricesHaveRealAscendingValuesAndOrthonormalVectors() {
        Matrix u = Samples.gaussian(new Random(1), 5, 1, true);
        Matrix a = u.times(u.adjoint()).times(1 / u.dot(u)).plusIdentity();
        Eigensystem eigen = a.eigen();
        assertThat(eigen.values()).allMatch(value -> value.imaginary() == 0);
        double[] values = eigen.values().stream().mapToDouble(Complex::real).toArray();
        assertThat(values).containsExactly(new double[] {1, 1, 1, 1, 2}, within(1e-14));
        assertClose(eigen.vectors().adjoint().times(eigen.vectors()), Matrix.identity(5), 1e-14);
        assertClose(a.times(eigen.vectors()), eigen.vectors().scaledColumns(values), 1e-14);
    }

    @Test
    void aLargeEntryDoesNotMakeTheRestHermitian() {
        Matrix a = Matrix.of(new double[][] {{1e20, 0, 0}, {0, 0, 1}, {0, -1, 0}});
        assertThat(a.eigenvalues()).containsExactly(I.conjugate(), I, Complex.of(1e20));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-300, 1e300})
    void singularValuesDescend(double unit) {
        Matrix a = twoByTwo(3, 0, 4, 5).beside(Matrix.zeros(2, 1)).times(I.times(unit));
        assertThat(a.singularValues())
                .containsExactly(new double[] {Math.sqrt(45) * unit, Math.sqrt(5) * unit}, within(1e-14 * unit));
    }

    @Test
    void takesEmptyMatricesAndNamesBadInput() {
        Matrix empty = Matrix.zeros(0, 0);
        assertThat(List.of(empty.exp(), empty.inverse(), empty.eigen().vectors()))
                .containsOnly(empty);
        assertThat(empty.eigenvalues()).isEmpty();
        assertThat(Matrix.zeros(0, 3).singularValues()).isEmpty();
        assertThatThrownBy(Matrix.zeros(1, 2)::exp).hasMessageContaining("needs a square matrix");
        assertThatThrownBy(Matrix.zeros(1, 2)::eigen).hasMessageContaining("needs a square matrix");
        assertThatThrownBy(Matrix.diagonal(Double.NaN)::singularValues).hasMessageContaining("must be finite");
        assertThatThrownBy(Matrix.diagonal(1000)::exp)
                .isExactlyInstanceOf(ArithmeticException.class)
                .hasMessage("the exponential overflows");
    }
}
