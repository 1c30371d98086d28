package org.mateq.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.linalg.Samples.assertClose;
import static org.mateq.linalg.Samples.gaussian;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.dense.Svd;

class SparseFactorizationTest {
    private static final Complex ONE = Complex.of(1);

    private final Random random = new Random(4);

    /** The Laplacian of a grid graph, which is singular. */
    static SparseMatrix laplacian(int side, int dimensions) {
        int n = Math.powExact(side, dimensions);
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        for (int v = 0; v < n; v++) {
            for (int step = 1; step < n; step *= side) {
                if (v / step % side > 0) {
                    a.add(v, v, 1).add(v - step, v - step, 1).add(v, v - step, -1).add(v - step, v, -1);
                }
            }
        }
        return a.build();
    }

    private SparseMatrix scattered(int rows, int columns, int entries, boolean complex) {
        SparseMatrix.Builder a = SparseMatrix.builder(rows, columns);
        for (int k = 0; k < entries; k++) {
            a.add(random.nextInt(rows), k % columns, random.nextGaussian(), complex ? random.nextGaussian() : 0);
        }
        return a.build();
    }

    private static SparseMatrix saddle(SparseMatrix a, SparseMatrix g) {
        int n = a.rows() + g.columns();
        return SparseMatrix.builder(n, n).add(0, 0, a).add(0, a.rows(), g).add(a.rows(), 0, g.transposed()).build();
    }

    private void assertSolves(SparseMatrix a, SparseFactorization factors) {
        for (boolean complex : new boolean[] {false, true}) {
            Matrix b = gaussian(random, a.rows(), 3, complex);
            Matrix x = factors.solve(b);
            Matrix y = factors.solveAdjoint(b);
            double size = a.norm() / Math.sqrt(a.rows());
            assertThat(a.times(x).minus(b).norm()).isLessThan(1e-13 * size * x.norm());
            assertThat(a.adjoint().times(y).minus(b).norm()).isLessThan(1e-13 * size * y.norm());
        }
    }

    @ParameterizedTest
    @EnumSource(Ordering.class)
    void oneAnalysisServesEveryKindOfShift(Ordering ordering) {
        for (SparseMatrix a : new SparseMatrix[] {laplacian(70, 2), laplacian(14, 3), laplacian(900, 1)}) {
            int n = a.rows();
            SparsePencil pencil = new SparsePencil(a, SparseMatrix.identity(n), ordering);
            for (Complex shift : new Complex[] {Complex.of(0.01), Complex.of(-20), Complex.of(-1.37), new Complex(-2, 0.1)}) {
                SparseMatrix.Builder shifted = SparseMatrix.builder(n, n).add(0, 0, a);
                for (int i = 0; i < n; i++) {
                    shifted.add(i, i, shift.real(), shift.imaginary());
                }
                SparseFactorization factors = pencil.factor(ONE, shift);
                assertSolves(shifted.build(), factors);
                assertThat(factors.definiteness()).isEqualTo(shift.real() > 0 ? 1 : shift.real() < -12 ? -1 : 0);
            }
        }
    }

    @Test
    void randomMatricesOfEveryKind() {
        int solved = 0;
        for (int trial = 0; trial < 240; trial++) {
            int n = 1 + random.nextInt(trial % 8 == 0 ? 260 : 40);
            SparseMatrix a = scattered(n, n, 6 * n, trial % 2 == 0);
            a = switch (trial / 2 % 4) {
                case 0 -> a;
                case 1 -> a.plus(1, a.transposed());
                case 2 -> a.plus(1, a.adjoint());
                default -> a.plus(1, a.adjoint()).plus(30, SparseMatrix.identity(n));
            };
            double[] values = Svd.valuesOf(a.toDense());
            if (values[n - 1] > 1e-9 * values[0]) {
                assertSolves(a, SparseFactorization.of(a));
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(200);
    }

    @Test
    void aZeroBlockAndAZeroDiagonalArePivotedAround() {
        SparseMatrix a = laplacian(30, 2).plus(1e-3, SparseMatrix.identity(900));
        SparseMatrix g = scattered(900, 250, 1000, false);
        for (SparseMatrix corner : new SparseMatrix[] {a, a.times(1e-6), a.plus(0.3, scattered(900, 900, 300, true))}) {
            assertSolves(saddle(corner, g), SparseFactorization.of(saddle(corner, g)));
        }
        SparseMatrix hollow = saddle(a.times(0), a);
        assertSolves(hollow, SparseFactorization.of(hollow));
    }

    @Test
    void badScalingCostsNoAccuracy() {
        SparseMatrix a = laplacian(12, 2).plus(1, SparseMatrix.identity(144)).plus(0.1, scattered(144, 144, 144, false));
        double[] units = random.doubles(144, -12, 12).map(exponent -> Math.pow(10, exponent)).toArray();
        SparseMatrix scaled = Matrix.diagonal(units).times(a.toDense()).toSparse();
        Matrix x = gaussian(random, 144, 2, false);
        assertClose(SparseFactorization.of(scaled).solve(scaled.times(x)), x, 1e-12);
    }

    @Test
    void singularityIsReported() {
        SparseMatrix emptyColumn = SparseMatrix.builder(3, 3).add(0, 0, 1).add(1, 1, 1).add(2, 1, 1).build();
        for (SparseMatrix a : new SparseMatrix[] {laplacian(5, 2), laplacian(150, 2).times(0.3), laplacian(12, 3).times(-7), emptyColumn}) {
            assertThatThrownBy(() -> SparseFactorization.of(a)).isInstanceOf(SingularMatrixException.class);
        }
    }

    @Test
    void dependentConstraintsAreFound() {
        assertThat(SparseFactorization.dependentIndices(saddle(SparseMatrix.identity(400), laplacian(20, 2)))).hasSize(1);
    }

    @Test
    void theOrderingsReachTheKnownOrderOfWork() {
        // George's dissection of a k x k grid takes about 20 k^3 flops; a band takes k^4.
        assertThat(Analysis.of(Storage.view(laplacian(200, 2)), Ordering.NESTED_DISSECTION, 1).flops()).isLessThan(20 * 8e6);
        assertThat(Analysis.of(Storage.view(laplacian(200, 2)), Ordering.AMD, 1).flops()).isLessThan(20 * 8e6);
        double dissected = Analysis.of(Storage.view(laplacian(30, 3)), Ordering.NESTED_DISSECTION, 1).flops();
        assertThat(dissected).isLessThan(0.7 * Analysis.of(Storage.view(laplacian(30, 3)), Ordering.AMD, 1).flops());
    }
}
