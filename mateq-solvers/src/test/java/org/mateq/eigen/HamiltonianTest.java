package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.matrix;
import static org.mateq.eigen.Bases.assertEachClose;
import static org.mateq.eigen.Bases.diagonal;
import static org.mateq.eigen.Bases.j;
import static org.mateq.eigen.Bases.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;

class HamiltonianTest {
    /** The eigenvalues are 1 to n and their negatives, but the first pair grows as the first entry of E shrinks. */
    private static Hamiltonian integers(int n, double firstMass) {
        int order = 2 * n;
        Matrix u = Bases.unitary(order);
        Matrix v = Bases.phases(order).times(Bases.sines(order));
        Matrix blocks = Matrix.generate(order, order, (i, k) -> i / 2 == k / 2 ? (k - i) * (1 + (i >> 1)) : 0);
        Matrix a = diagonal(order, k -> 1 + 1.0 * k / order).times(new Complex(0, 1));
        Matrix e = diagonal(order, k -> (k == 1 ? firstMass : 1 + 1.0 * k / order));
        return Hamiltonian.of(
                u.times(blocks).times(u.transposed()),
                u.conjugate().times(a).times(v.adjoint()),
                u.times(e).times(v.adjoint()));
    }

    private static double[] moduli(HamiltonianSolution solution) {
        return solution.representatives().stream().mapToDouble(Complex::abs).toArray();
    }

    private static void assertPairsSolve(Matrix m, Matrix e, HamiltonianSolution solution) {
        List<Complex> lambda = solution.eigenvalues();
        int n = m.rows() / 2;
        for (int k = 0; k < 2 * n; k++) {
            assertThat(lambda.get(k).plus(lambda.get((k + n) % (2 * n))).abs()).isZero();
            Matrix x = solution.vectors().columnRange(k, k + 1);
            double scale = (Math.max(1, m.norm()) + lambda.get(k).abs() * e.norm()) * x.norm();
            assertThat(m.times(x).minus(e.times(x).times(lambda.get(k))).norm()).isLessThan(1e-13 * scale);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 50})
    void findsTheIntegers(int n) {
        HamiltonianSolution solution = integers(n, 1 + 0.5 / n).solve();
        for (int k = 1; k <= n; k++) {
            assertThat(solution.representatives()
                            .get(k - 1)
                            .minus(Complex.of(k))
                            .abs())
                    .isLessThan(1e-13 * k);
        }
    }

    @Test
    void aNearlySingularMassCostsTheOtherEigenvaluesNothing() {
        assertEachClose(Arrays.copyOf(moduli(integers(10, 1e-10).solve()), 9), sequence(9, k -> k + 1), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 50, 110})
    void aLosslessChainStaysExactlyOnTheImaginaryAxis(int n) {
        Matrix neighbours = Matrix.generate(n, n, (i, k) -> Math.abs(i - k) == 1 ? 1 : 0);
        Matrix identity = Matrix.identity(n);
        Matrix zero = Matrix.zeros(n, n);
        Matrix a = Matrix.ofBlocks(identity.times(2).minus(neighbours), zero, zero, identity);
        Matrix e = Matrix.ofBlocks(
                identity, zero, zero, identity.times(4).plus(neighbours).times(1.0 / 6));
        HamiltonianSolution solution = Hamiltonian.of(j(n), a, e).solve();
        double step = Math.PI / (n + 1);
        assertEachClose(
                moduli(solution),
                sequence(n, k -> Math.sin(k * step / 2) * Math.sqrt(24 / (4 + 2 * Math.cos(k * step)))),
                2e-16 * n * n);
        assertThat(solution.eigenvalues()).allMatch(value -> value.real() == 0);
    }

    @ParameterizedTest
    @CsvSource({"1,false", "2,true", "3,false", "20,false", "20,true", "105,false", "105,true"})
    void agreesWithQzOnRandomProblems(int n, boolean complex) {
        Samples samples = new Samples(n, complex);
        Matrix g = samples.gaussian(2 * n, 2 * n);
        Matrix symmetric = g.plus(g.transposed());
        Matrix b = g.minus(g.transposed());
        Matrix e = samples.invertible(2 * n);
        Matrix a = Lu.of(e.transposed()).solve(symmetric);
        Matrix h = j(n).times(symmetric);
        assertAgrees(Hamiltonian.of(h), h, Matrix.identity(2 * n));
        assertAgrees(Hamiltonian.of(b, a, e), b.times(a), e);
    }

    private static void assertAgrees(Hamiltonian problem, Matrix m, Matrix e) {
        assertPairsSolve(m, e, problem.withVectors().solve());
        List<Complex> found = problem.solve().eigenvalues();
        for (Complex expected : Schur.eigenvaluesOf(m, e)) {
            assertThat(found).anyMatch(value -> value.minus(expected).abs() < 1e-11);
        }
    }

    @Test
    void aGradedMatrixKeepsWhatItsSquareLoses() {
        double[] exact = sequence(9, k -> Math.pow(10, k - 9));
        Matrix u = Bases.unitary(9);
        Matrix basis = Matrix.ofBlocks(u.real(), u.imaginary(), u.imaginary().times(-1), u.real());
        Matrix h = basis.times(diagonal(18, k -> k <= 9 ? exact[k - 1] : -exact[k - 10]))
                .times(basis.adjoint());
        assertEachClose(moduli(Hamiltonian.of(h).solve()), exact, 1e-7);
        assertEachClose(
                moduli(Hamiltonian.of(h.times(0x1p900)).solve()), sequence(9, k -> exact[k - 1] * 0x1p900), 1e-7);
    }

    @Test
    void singularAndDefectiveFactorsDoNotStallIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 600; trial++) {
            int n = 1 + random.nextInt(6);
            double density = random.nextDouble(0.5);
            Matrix.Entries sparse = (_, _) -> random.nextDouble() < density ? random.nextInt(-2, 3) : 0;
            Matrix real = Matrix.generate(2 * n, 2 * n, sparse);
            Matrix g = trial % 3 == 0 ? Matrix.complex(real, Matrix.generate(2 * n, 2 * n, sparse)) : real;
            Matrix a = g.plus(g.transposed());
            Matrix b = trial % 2 == 0 ? j(n) : g.minus(g.transposed());
            Hamiltonian problem = trial % 4 == 0 ? Hamiltonian.of(b.times(a)) : Hamiltonian.of(b, a);
            assertPairsSolve(
                    b.times(a), Matrix.identity(2 * n), problem.withVectors().solve());
        }
    }

    @Test
    void aMultipleEigenvalueGetsIndependentVectors() {
        double[] singularValues =
                Svd.valuesOf(Hamiltonian.of(j(6)).withVectors().solve().vectors());
        assertThat(singularValues[11]).isGreaterThan(1e-3);
    }

    @Test
    void otherStructuresAreRefused() {
        Matrix hermitian = new Samples(1, true).definite(4);
        Matrix identity = Matrix.identity(4);
        assertThatThrownBy(() -> Hamiltonian.of(hermitian.times(new Complex(0, 1)), identity))
                .hasMessageContaining("skew-Hermitian");
        assertThatThrownBy(() -> Hamiltonian.of(j(2).times(hermitian))).hasMessageContaining("-conj(lambda)");
        assertThatThrownBy(() -> Hamiltonian.of(matrix("1 2; 3 4"))).hasMessageStartingWith("H is not Hamiltonian");
        assertThatThrownBy(() -> Hamiltonian.of(Matrix.identity(3))).hasMessageContaining("even order");
        assertThatThrownBy(() -> Hamiltonian.of(j(2), identity, j(2)))
                .hasMessageStartingWith("A^T E must be symmetric");
        assertThatThrownBy(() -> Hamiltonian.of(j(2), identity, Matrix.diagonal(1, 1, 1, 0)))
                .hasMessageStartingWith("E is singular");
        assertThatThrownBy(() -> integers(5, 1)
                        .solve(HamiltonianMethod.URV, Options.defaults().withMaxIterations(1)))
                .isInstanceOf(NotConvergedException.class);
    }
}
