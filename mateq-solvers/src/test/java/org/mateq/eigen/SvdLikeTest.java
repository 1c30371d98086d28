package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.eigen.Bases.assertEachClose;
import static org.mateq.eigen.Bases.sequence;
import static org.mateq.eigen.Bases.sines;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

class SvdLikeTest {
    private static Matrix orthogonalSymplectic(Matrix unitary) {
        return Matrix.ofBlocks(
                unitary.real(), unitary.imaginary(), unitary.imaginary().times(-1), unitary.real());
    }

    private static Matrix fourier(int m) {
        Matrix real = Matrix.generate(m, m, (j, k) -> Math.cos(2 * Math.PI * (j * k % m) / m));
        Matrix imaginary = Matrix.generate(m, m, (j, k) -> -Math.sin(2 * Math.PI * (j * k % m) / m));
        return orthogonalSymplectic(Matrix.complex(real, imaginary).times(1 / Math.sqrt(m)));
    }

    private static Matrix canonical(int rows, int m, double[] sigma, int q) {
        int p = sigma.length;
        double[][] d = new double[rows][2 * m];
        for (int k = 0; k < p; k++) {
            d[k][k] = sigma[k];
            d[p + q + k][m + k] = sigma[k];
        }
        for (int k = p; k < p + q; k++) {
            d[k][k] = 1;
        }
        return Matrix.of(d);
    }

    private static SvdLikeSolution decomposed(Matrix b, int q, double symplecticDefect) {
        SvdLikeSolution solution = SvdLike.of(b).solve();
        double[] delta = solution.delta();
        Matrix s = solution.s();
        Matrix j = Bases.j(b.columns() / 2);
        assertThat(solution.jordanBlocks()).isEqualTo(q);
        assertClose(
                solution.d(),
                canonical(b.rows(), b.columns() / 2, sequence(delta.length, k -> Math.sqrt(delta[k - 1])), q),
                1e-15);
        assertClose(solution.q().adjoint().times(solution.q()), Matrix.identity(b.rows()), 1e-14);
        assertClose(
                solution.q()
                        .times(solution.d())
                        .times(j.adjoint())
                        .times(s.adjoint())
                        .times(j),
                b,
                1e-12);
        assertThat(s.times(j).times(s.adjoint()).minus(j).norm()).isLessThan(symplecticDefect);
        assertThat(s.adjoint().times(j).times(s).minus(j).norm()).isLessThan(symplecticDefect);
        return solution;
    }

    @Test
    void aGradedFactorKeepsTheDigitsThatItsProductLoses() {
        Matrix t = Matrix.generate(5, 5, (i, j) -> Math.max(0, 2 - Math.abs(i - j)));
        Matrix power = t.times(t).times(t).times(t).times(t);
        Matrix b = Matrix.generate(10, 10, (i, j) -> i == j ? 4 : -1)
                .times(Matrix.ofBlocks(power, t.times(0), t.times(0), power));
        assertEachClose(
                decomposed(b, 0, 1e-9).delta(),
                sequence(5, k -> 25 * Math.pow(2 * Math.cos((6 - k) * Math.PI / 12), 20)),
                2.3e-10);
    }

    @Test
    void errorsStayWithinThePublishedBounds() {
        Matrix x = Matrix.diagonal(100, 10, 1, 0.1, 0.01);
        Matrix shear = Matrix.ofBlocks(x, x, x.times(0), Matrix.diagonal(0.01, 0.1, 1, 10, 100));
        Matrix b = sines(10)
                .times(Matrix.diagonal(5, 4, 3, 2, 1, 5, 4, 3, 2, 1))
                .times(shear)
                .times(fourier(5).adjoint());
        SvdLikeSolution solution = decomposed(b, 0, 1e-8);
        double[] published = {2.2e-11, 1.1e-12, 1.3e-13, 7.8e-13, 6.3e-12};
        assertEachClose(solution.errorBounds(), published, 0.05);
        for (int k = 1; k <= 5; k++) {
            assertThat(Math.abs(solution.delta()[k - 1] / (k * k) - 1)).isLessThan(published[k - 1]);
        }
    }

    @Test
    void zeroEigenvaluesAreNotTakenForTinyOnes() {
        Matrix d = canonical(10, 7, new double[] {1e-4, 1e-2, 1, 1e2}, 2);
        double[] exact = {1e-8, 1e-4, 1, 1e4};
        assertEachClose(
                decomposed(sines(10).times(d).times(fourier(7).adjoint()), 2, 1e-9)
                        .delta(),
                exact,
                4.5e-10);
        for (int seed = 0; seed < 100; seed++) {
            Matrix b = new Samples(seed, false)
                    .unitary(10)
                    .times(d)
                    .times(orthogonalSymplectic(new Samples(seed, true).unitary(7)));
            assertEachClose(decomposed(b, 2, 1e-9).delta(), exact, 4.5e-10);
        }
    }

    @Test
    void findsTheStructureOfAnyShape() {
        Random random = new Random(1);
        for (int seed = 0; seed < 300; seed++) {
            int p = random.nextInt(5);
            int q = random.nextInt(4);
            int m = Math.max(1, p + q + random.nextInt(3));
            int rows = Math.max(1, 2 * p + q + random.nextInt(3));
            double[] sigma = random.ints(p, 1, 6).sorted().asDoubleStream().toArray();
            Matrix b = new Samples(seed, false)
                    .unitary(rows)
                    .times(canonical(rows, m, sigma, q))
                    .times(orthogonalSymplectic(new Samples(seed, true).unitary(m)));
            assertEachClose(decomposed(b, q, 1e-12).delta(), sequence(p, k -> sigma[k - 1] * sigma[k - 1]), 1e-13);
        }
    }

    @Test
    void smallCasesHaveTheirClosedForms() {
        Matrix c = matrix("0 3; -3 0");
        assertEachClose(
                SvdLike.gyroscopic(c, Matrix.diagonal(1, 4)).solve().delta(),
                new double[] {0.540181513475453, 3.70245917364383},
                1e-14);
        double[] root = {Math.sqrt(10)};
        assertEachClose(
                decomposed(SvdLike.gyroscopic(c, Matrix.diagonal(1, 0)).b(), 1, 1e-14)
                        .delta(),
                root,
                1e-15);
        for (double unit : new double[] {1, 0x1p-300, 0x1p300}) {
            double[] delta = SvdLike.of(matrix("1 2 3 4; 0 1 0 2; 2 0 1 1").times(unit))
                    .solve()
                    .delta();
            assertEachClose(delta, new double[] {root[0] * unit * unit}, 1e-15);
        }
    }

    @Test
    void williamsonsFormIsDiagonal() {
        Matrix a = new Samples(4, false).definite(60);
        SvdLikeSolution form = SvdLike.williamson(a).solve();
        assertClose(
                form.s().adjoint().times(a).times(form.s()),
                Bases.diagonal(60, k -> form.delta()[(k - 1) % 30]),
                1e-13);
        assertClose(form.s().times(form.inverseOfS()), Matrix.identity(60), 1e-13);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> SvdLike.of(matrix("1 2 3"))).hasMessageContaining("even number of columns");
        assertThatThrownBy(() -> SvdLike.williamson(matrix("1 2; 2 1"))).hasMessage("A must be positive definite");
        assertThatThrownBy(() -> SvdLike.gyroscopic(matrix("0 1; 1 0"), Matrix.identity(2)))
                .hasMessageStartingWith("C must be skew-symmetric");
        assertThatThrownBy(() -> SvdLike.gyroscopic(matrix("0 1; -1 0"), Matrix.diagonal(1, -1)))
                .hasMessageStartingWith("G must be positive semidefinite");
    }
}
