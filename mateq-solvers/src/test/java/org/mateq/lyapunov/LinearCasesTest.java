package org.mateq.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import org.junit.jupiter.api.Test;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

class LinearCasesTest {
    private static final Matrix I = Matrix.identity(2);

    @Test
    void unstableButSolvableAndWhichTranspose() {
        Lyapunov equation = Lyapunov.of(matrix("1 0.5; 1 0"), I).discrete();
        assertClose(equation.solve().x(), matrix("-5 -10; -10 4").times(1.0 / 9), 1e-14);
        assertClose(equation.transposed().solve().x(), matrix("-8 -8; -8 7").times(1.0 / 9), 1e-14);
    }

    @Test
    void aSingularSylvesterEquationNamesItsEigenvalues() {
        assertThatThrownBy(() -> Sylvester.of(Matrix.diagonal(1, 2), Matrix.diagonal(-1, 3), matrix("1 1; 1 1"))
                        .solve())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("eigenvalue 1.0 and B has -1.0");
    }

    @Test
    void singularityIsFoundInAnyBasisAndWhenDefective() {
        for (int seed = 0; seed < 30; seed++) {
            Samples samples = new Samples(seed, seed % 2 == 0);
            Matrix u = samples.unitary(3);
            Matrix c = samples.gaussian(3, 2);
            for (Matrix a : new Matrix[] {matrix("1 3 0; 0 2 1; 0 0 4"), matrix("1 1 0; 0 1 1; 0 0 1")}) {
                Sylvester equation = Sylvester.of(u.times(a).times(u.adjoint()), matrix("-1 1; 0 3"), c);
                assertThatThrownBy(equation::solve).isInstanceOf(NoSolutionException.class);
            }
        }
    }

    @Test
    void aSingularEquationIsRefusedEvenIfQLeavesTheModeAtRest() {
        assertThatThrownBy(() ->
                        Lyapunov.of(matrix("-1 1; 0 0"), Matrix.diagonal(1, 0)).solve())
                .isInstanceOf(NoSolutionException.class);
        assertThatThrownBy(() -> Lyapunov.of(matrix("0 1; -1 0"), I).discrete().solve())
                .hasMessageContaining("product is 1");
        assertThatThrownBy(() -> Lyapunov.of(I.times(-1), I)
                        .withMass(Matrix.diagonal(1, 0))
                        .solve())
                .hasMessageContaining("mass matrix is singular");
    }

    @Test
    void aHugeSolutionThatIsWellDeterminedIsReturned() {
        int n = 12;
        Matrix jordan = Matrix.generate(n, n, (i, j) -> i == j ? -0.05 : j == i + 1 ? 1 : 0);
        Matrix last = Matrix.generate(n, 1, (i, _) -> i == n - 1 ? 1 : 0);
        // The first state is t^11 exp(-t / 20) / 11!, whose square integrates to C(22, 11) 10^23.
        assertThat(Lyapunov.ofInput(jordan, last).solve().x().get(0, 0) / 705432e23)
                .isBetween(1 - 1e-13, 1 + 1e-13);
    }

    @Test
    void theFactorKeepsWhatSquaringWouldLose() {
        int n = 16;
        Matrix a = Matrix.generate(n, n, (i, j) -> i == j ? -(i + 0.5) : 0);
        Matrix z = Lyapunov.ofInput(a, Matrix.generate(n, 1, (_, _) -> 1))
                .solveFactor()
                .z();
        // X is Hilbert's matrix, whose last pivot is 1 / (sqrt(31) C(30, 15)); its square is 1e-18.
        assertThat(z.get(n - 1, n - 1) * Math.sqrt(31) * 155117520).isBetween(1 - 1e-6, 1 + 1e-6);
    }

    @Test
    void aFactorNeedsAStableAAndASemidefiniteQ() {
        assertThatThrownBy(() -> Lyapunov.of(Matrix.diagonal(-1, 2), I).solveFactor())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("eigenvalue 2.0");
        assertThatThrownBy(
                        () -> Lyapunov.of(I.times(-1), Matrix.diagonal(1, -1)).solveFactor())
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void smithAloneSaysWhyItFails() {
        Lyapunov saddle = Lyapunov.of(matrix("-3 1; 0 2"), I);
        assertThatThrownBy(() -> saddle.solve(LinearMethod.SMITH, Options.defaults()))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("stable");
        assertThat(saddle.solve().report().method()).isEqualTo("schur");
    }

    @Test
    void theConditionEstimateIsCloseToTheKroneckerFormula() {
        for (int seed = 0; seed < 20; seed++) {
            Samples samples = new Samples(seed, seed % 2 == 0);
            Matrix a = samples.gaussian(5, 5);
            Matrix c = samples.gaussian(5, 1);
            // With one column and B = 0.3, the Kronecker matrix is A + 0.3 I.
            Matrix inverse = Lu.of(a.plus(0.3, Matrix.identity(5))).inverse();
            Matrix x = inverse.times(c);
            double exact = inverse.abs()
                            .times(a.abs().times(x.abs()).plus(0.3, x.abs()).plus(c.abs()))
                            .maxNorm()
                    / x.maxNorm();
            assertThat(Sylvester.of(a, Samples.scalar(0.3), c)
                            .solve()
                            .accuracy()
                            .condition())
                    .isBetween(exact / 3, exact * 1.000001);
        }
    }
}
