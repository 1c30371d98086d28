package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;
import static org.mateq.eigen.Bases.assertEachClose;
import static org.mateq.eigen.Bases.sequence;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

class BetheSalpeterTest {
    private static BetheSalpeter withEnergies(double[] energies, boolean complex) {
        Matrix u = complex ? Bases.unitary(energies.length) : Bases.sines(energies.length);
        Matrix scaled = u.scaledColumns(energies);
        return BetheSalpeter.of(
                scaled.times(u.adjoint()).times(1.25),
                scaled.times(u.transposed()).times(0.75));
    }

    private static Matrix full(BetheSalpeter problem) {
        return Matrix.ofBlocks(
                problem.a(),
                problem.b(),
                problem.b().conjugate().times(-1),
                problem.a().conjugate().times(-1));
    }

    private static void assertDiagonalizes(BetheSalpeter problem, BetheSalpeterSolution solution, double tolerance) {
        Matrix x1 = solution.x1();
        Matrix x2 = solution.x2();
        Matrix right = Matrix.ofBlocks(x1, x2.conjugate(), x2, x1.conjugate());
        Matrix left = Matrix.ofBlocks(x1, x2.conjugate().times(-1), x2.times(-1), x1.conjugate());
        Matrix lambda = Matrix.diagonal(solution.energies());
        Matrix zero = lambda.times(0);
        assertClose(left.adjoint().times(right), Matrix.identity(right.rows()), tolerance);
        assertClose(
                left.adjoint().times(full(problem)).times(right),
                Matrix.ofBlocks(lambda, zero, zero, lambda.times(-1)),
                tolerance);
    }

    @ParameterizedTest
    @CsvSource({
        "1,true,SKEW",
        "2,true,SKEW",
        "32,true,AUTO",
        "32,false,AUTO",
        "32,false,SKEW",
        "128,true,SKEW",
        "128,false,SVD",
        "333,true,AUTO"
    })
    void findsKnownEnergiesAndBiorthogonalVectors(int n, boolean complex, BetheSalpeterMethod method) {
        double[] exact = sequence(n, j -> 4 * j);
        BetheSalpeter problem = withEnergies(exact, complex);
        BetheSalpeterSolution solution = problem.solve(method, Options.defaults());
        assertEachClose(solution.energies(), exact, 1e-13);
        assertDiagonalizes(problem, solution, 2e-14);
        assertThat(solution.report().warnings()).isEmpty();
        assertEachClose(
                problem.withoutVectors().solve(method, Options.defaults()).energies(), exact, 1e-13);
        assertEachClose(problem.tammDancoff().solve().energies(), sequence(n, j -> 5 * j), 1e-13);
    }

    @Test
    void scalarVectorsHaveTheFactorThatThePaperOmits() {
        BetheSalpeterSolution solution = BetheSalpeter.of(scalar(5), scalar(3)).solve();
        double sign = Math.signum(solution.x1().get(0, 0));
        assertThat(sign * solution.x1().get(0, 0)).isCloseTo(1.06066017, within(1e-8));
        assertThat(sign * solution.x2().get(0, 0)).isCloseTo(-0.35355339, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGradedProblemKeepsItsSmallestEnergy(boolean complex) {
        double[] exact = sequence(32, j -> Math.pow(10, -8 + 8.0 * (j - 1) / 31));
        BetheSalpeter problem = withEnergies(exact, complex);
        assertEachClose(problem.solve().energies(), exact, 1e-7);
        // The SVD of real data is accurate to the largest energy only; the same algorithm in NumPy leaves 2e-10.
        assertDiagonalizes(problem, problem.solve(), complex ? 1e-11 : 2e-9);
    }

    @Test
    void theToeplitzCaseHasItsEnergiesAndSumRules() {
        int n = 32;
        double[][] rows = {{5, 1, -0.1}, {0, 0.5, 0.2}, {1.5, 0.5, 0}, {0.2, -0.3, 0}};
        Matrix[] parts = new Matrix[4];
        Arrays.setAll(
                parts,
                k -> Matrix.generate(
                        n,
                        n,
                        (i, j) -> Math.abs(i - j) > 2 ? 0 : rows[k][Math.abs(i - j)] * (k == 1 && i > j ? -1 : 1)));
        BetheSalpeter problem =
                BetheSalpeter.of(Matrix.complex(parts[0], parts[1]), Matrix.complex(parts[2], parts[3]));
        BetheSalpeterSolution solution = problem.solve();
        double[] lambda = solution.energies();
        double[] bounds = problem.tammDancoff().solve().energies();
        assertEachClose(
                new double[] {lambda[0], lambda[1], lambda[31], bounds[0]},
                new double[] {2.64190749168095, 2.67892006079700, 7.11103710079046, 2.80445313728069},
                1e-13);
        assertThat(sequence(n, j -> bounds[j - 1] / lambda[j - 1]))
                .satisfies(ratios -> assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio > 1 && ratio < 1.0641));

        LineSpectrum absorption = solution.absorption(Matrix.generate(n, 1, (_, _) -> 1));
        double[] weights = absorption.weights();
        assertThat(Arrays.stream(weights).sum()).isCloseTo(47.0374981805687, within(1e-11));
        assertThat(Arrays.stream(sequence(n, j -> weights[j - 1] * lambda[j - 1]))
                        .sum())
                .isCloseTo(295, within(1e-10));
        double[] grid = sequence(2000, k -> 0.01 * k - 10);
        assertThat(0.01 * Arrays.stream(absorption.broadened(grid, 0.05)).sum())
                .isCloseTo(47.0374981805687, within(1e-9));
        assertThat(0.01
                        * Arrays.stream(solution.densityOfStates().broadened(grid, 0.05))
                                .sum())
                .isCloseTo(1, within(1e-11));
    }

    @Test
    void complexDipolesMeetTheSumRule() {
        BetheSalpeter problem = withEnergies(sequence(6, j -> j), true);
        Matrix d = new Samples(1, true).gaussian(6, 3);
        double[] weights = problem.solve().absorption(d).weights();
        double expected = d.dot(problem.a().times(d).plus(problem.b().times(d.conjugate())));
        assertThat(Arrays.stream(sequence(6, j -> j * weights[j - 1])).sum()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void solvesTheCrystallineForm() {
        Samples samples = new Samples(2, true);
        Matrix sum = samples.definite(20);
        Matrix difference = samples.definite(20);
        Matrix a = sum.plus(difference);
        Matrix b = sum.minus(difference);
        BetheSalpeterSolution solution = BetheSalpeter.crystalline(a, b).solve();
        Matrix x = solution.x1().above(solution.x2());
        assertClose(
                Matrix.ofBlocks(a, b, b.times(-1), a.times(-1)).times(x), x.scaledColumns(solution.energies()), 1e-13);
        assertClose(x.adjoint().times(solution.x1().above(solution.x2().times(-1))), Matrix.identity(20), 1e-13);
        assertThatThrownBy(() -> BetheSalpeter.of(a, b))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("crystalline");
        assertThatThrownBy(() -> BetheSalpeter.crystalline(b, a).solve()).isInstanceOf(NoSolutionException.class);
    }

    @Test
    void theHamiltonianFormIsSimilarAndConvertsBack() {
        BetheSalpeter problem = withEnergies(sequence(5, j -> j), true);
        Matrix i = Matrix.identity(5).times(new Complex(0, 1));
        Matrix q = Matrix.ofBlocks(Matrix.identity(5), i.times(-1), Matrix.identity(5), i);
        assertClose(
                q.adjoint().times(full(problem)).times(q).times(new Complex(0, 0.5)), problem.toHamiltonian(), 1e-15);
        assertClose(full(BetheSalpeter.fromHamiltonian(problem.toHamiltonian())), full(problem), 1e-15);
        assertEachClose(
                problem.solve(BetheSalpeterMethod.HAMILTONIAN, Options.defaults())
                        .energies(),
                sequence(5, j -> j),
                1e-13);
    }

    @Test
    void anIndefiniteProblemIsSolvedWithAWarning() {
        BetheSalpeter unstable = BetheSalpeter.of(scalar(3), scalar(5));
        assertThat(unstable.solve().eigenvalues()).containsExactly(new Complex(0, 4));
        assertThat(unstable.solve().report().warnings())
                .singleElement()
                .asString()
                .contains("not definite");
        assertThatThrownBy(() -> unstable.solve(BetheSalpeterMethod.SVD, Options.defaults()))
                .isInstanceOf(NoSolutionException.class);
        assertThatThrownBy(() -> unstable.solve().densityOfStates()).isInstanceOf(NoSolutionException.class);

        Matrix g = new Samples(3, true).gaussian(12, 12);
        BetheSalpeter problem = BetheSalpeter.of(g.hermitianPart(), g.plus(g.transposed()));
        BetheSalpeterSolution solution = problem.solve();
        for (int k = 0; k < 12; k++) {
            Matrix x = solution.x1().above(solution.x2()).columnRange(k, k + 1);
            assertThat(x.norm()).isCloseTo(1, within(1e-14));
            assertThat(full(problem)
                            .times(x)
                            .minus(x.times(solution.eigenvalues().get(k)))
                            .norm())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void forgivesTheAsymmetryOfShortFilesAndNoMore() {
        Matrix b = matrix("1 0; 0 1");
        assertThat(BetheSalpeter.of(matrix("5 0.333333; 0.333334 5"), b)
                        .solve()
                        .report()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("A was made symmetric");
        assertThatThrownBy(() -> BetheSalpeter.of(b.times(5), matrix("1 2; 0 1")))
                .hasMessageStartingWith("B must be symmetric, but its entry (2,1)");
    }
}
