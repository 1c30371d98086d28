package org.mateq.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.linalg.Samples.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorizationTest {
    private final Random random = new Random(1);

    private static List<StoredMatrix> bothWays(Matrix a) {
        return List.of(a, a.toSparse());
    }

    private static Matrix secondDifference(int n) {
        return Matrix.generate(n, n, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);
    }

    private double[] units(int n, int decades) {
        return random.doubles(n, -1, 1).map(x -> Math.pow(10, decades * x)).toArray();
    }

    private static double[] reciprocals(double[] units) {
        return Arrays.stream(units).map(x -> 1 / x).toArray();
    }

    private void assertSolvedInUnits(Matrix a, double[] rows, double[] columns) {
        Matrix x = Samples.gaussian(random, a.rows(), 2, true);
        for (StoredMatrix scaled : bothWays(a.scaled(rows, columns))) {
            Factorization factors = Factorization.of(scaled);
            assertClose(factors.solve(a.times(x).scaledRows(rows)).scaledRows(columns), x, 1e-10);
            assertClose(
                    factors.solveAdjoint(a.adjoint().times(x).scaledRows(columns))
                            .scaledRows(rows),
                    x,
                    1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 8, 20, 140})
    void solvesInAnyUnits(int decades) {
        for (int n : new int[] {1, 3, 10, 40, 150}) {
            Matrix triangular = Matrix.generate(n, n, (i, j) -> i == j ? 1 : i < j ? random.nextGaussian() / n : 0);
            Matrix arrow = Matrix.generate(n, n, (i, j) -> i == 0 || j == 0 || i == j ? 1 + random.nextDouble() : 0);
            Matrix complex = Samples.gaussian(random, n, n, true);
            for (Matrix a : List.of(secondDifference(n), triangular, arrow, complex, complex.hermitianPart())) {
                double[] rows = units(n, decades);
                assertSolvedInUnits(a, rows, units(n, decades));
                assertSolvedInUnits(a, rows, rows);
            }
        }
    }

    @Test
    void solvesInUnitsThatDriftAlongAChain() {
        double[] rows =
                IntStream.range(0, 200).mapToDouble(i -> Math.pow(1.9, i)).toArray();
        assertSolvedInUnits(secondDifference(200), rows, reciprocals(rows));
    }

    @Test
    void invertsTheSecondDifference() {
        int n = 30;
        Matrix green = Matrix.generate(n, n, (i, j) -> (Math.min(i, j) + 1.0) * (n - Math.max(i, j)) / (n + 1));
        assertClose(secondDifference(n).inverse(), green, 1e-14);
    }

    @Test
    void countsTheMemoryOfItsFactors() {
        assertThat(Factorization.of(secondDifference(100)).bytes()).isGreaterThanOrEqualTo(8 * 100 * 100);
        assertThat(Factorization.of(secondDifference(100).toSparse()).bytes()).isBetween(8L * 298, 8L * 100 * 100);
    }

    @Test
    void illConditionedIsNotSingular() {
        Matrix doubling = Matrix.generate(80, 80, (i, j) -> i == j ? 1 : i < j ? -1 : 0);
        assertThat(doubling.inverse().get(0, 79)).isEqualTo(0x1p78);
        Matrix hilbert = Matrix.generate(10, 10, (i, j) -> 1.0 / (i + j + 1));
        assertThat(hilbert.inverse().get(0, 0)).isBetween(99.9, 100.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8, 100})
    void singularInAnyUnitsIsAPlainArithmeticException(int decades) {
        Matrix thin = Samples.gaussian(random, 30, 29, false);
        Matrix floating = secondDifference(30).minus(Matrix.generate(30, 30, (i, j) -> i == j && i % 29 == 0 ? 1 : 0));
        for (Matrix a : List.of(
                Matrix.zeros(2, 2),
                Matrix.diagonal(1, 0),
                Matrix.generate(3, 3, (i, j) -> 3 * i + j + 1),
                Matrix.generate(3, 3, (i, j) -> i == 0 || j == 0 ? 1 : 0),
                thin.times(Samples.gaussian(random, 29, 30, false)),
                floating)) {
            for (StoredMatrix scaled : bothWays(a.scaled(units(a.rows(), decades), units(a.rows(), decades)))) {
                assertThatThrownBy(() -> Factorization.of(scaled))
                        .isExactlyInstanceOf(ArithmeticException.class)
                        .hasMessage("the matrix is singular to working precision");
            }
        }
    }

    @Test
    void factorsAComplexCombinationOfSparseMatrices() {
        Complex alpha = new Complex(1, 2);
        Complex beta = new Complex(0, -3);
        Matrix a = secondDifference(9);
        SparseMatrix sum =
                a.toSparse().times(alpha).plus(SparseMatrix.identity(9).times(beta));
        Matrix mode = Matrix.generate(9, 1, (i, _) -> Math.sin((i + 1) * Math.PI / 2));
        assertClose(Factorization.of(sum).solve(mode).times(alpha.times(2).plus(beta)), mode, 1e-14);
        assertThat(a.toSparse().times(Complex.of(2)).isComplex()).isFalse();
    }

    @Test
    void takesEmptyAndIdentityMatricesAndRightSides() {
        for (StoredMatrix a :
                List.of(Matrix.zeros(0, 0), SparseMatrix.identity(0), SparseMatrix.identity(3), secondDifference(3))) {
            for (int columns : new int[] {0, 2}) {
                Matrix zeros = Matrix.zeros(a.rows(), columns);
                assertThat(Factorization.of(a).solve(zeros)).isEqualTo(zeros);
            }
        }
        assertThat(Matrix.identity(1_000_000).inverse().isIdentity()).isTrue();
    }

    @Test
    void namesBadInput() {
        assertThatThrownBy(() -> Matrix.zeros(2, 3).inverse())
                .hasMessage("a factorization needs a square matrix, but this one is 2 x 3");
        assertThatThrownBy(() -> Factorization.of(Matrix.diagonal(1, Double.NaN).toSparse()))
                .hasMessage("the matrix must be finite, but its entry (1, 1) is NaN");
        assertThatThrownBy(() -> Matrix.identity(2).solve(Matrix.zeros(3, 1)))
                .hasMessage("the right side has 3 rows, but the matrix is 2 x 2");
        assertThatThrownBy(() -> Matrix.diagonal(2).solve(Matrix.diagonal(Double.NaN)))
                .hasMessageStartingWith("the right side must be finite");
        assertThatThrownBy(() -> Matrix.diagonal(1e-200).solve(Matrix.diagonal(1e200)))
                .hasMessage("the solution overflows");
    }
}
