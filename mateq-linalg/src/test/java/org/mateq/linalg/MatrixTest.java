package org.mateq.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.linalg.Samples.assertClose;
import static org.mateq.linalg.Samples.gaussian;
import static org.mateq.linalg.Samples.productByDefinition;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.kernel.Precision;

class MatrixTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,0,2", "0,4,3", "7,5,3", "201,150,131", "3,5000,300"})
    void productsMatchTheirDefinition(int rows, int inner, int columns) {
        for (int variant = 0; variant < 4; variant++) {
            Matrix a = variant % 2 == 0
                    ? gaussian(random, rows, inner, variant > 1)
                    : gaussian(random, inner, rows, variant > 1).adjoint();
            Matrix b = gaussian(random, columns, inner, variant == 1 || variant == 3)
                    .adjoint();
            assertClose(a.times(b), productByDefinition(a, b), 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9, 129, 470})
    void hermitianProductsAreExactlyHermitian(int order) {
        for (boolean complex : new boolean[] {false, true}) {
            Matrix a = gaussian(random, order, 30, complex);
            Matrix gram = a.timesHermitian(a.adjoint());
            assertClose(gram, productByDefinition(a, a.adjoint()), 1e-14);
            assertThat(gram.minus(gram.adjoint()).norm()).isZero();
        }
    }

    @Test
    void singlePrecisionHoldsOnlyWithinItsScope() {
        Matrix a = gaussian(random, 200, 200, false);
        Matrix exact = productByDefinition(a, a);
        assertThat(Precision.SINGLE.compute(() -> a.times(a)).minus(exact).norm() / exact.norm())
                .isBetween(1e-9, 1e-6);
        assertClose(a.times(a), exact, 1e-14);
    }

    @Test
    void arraysAreCopiedInAndOut() {
        double[] entries = {1, 2, 3, 4, 5, 6};
        Matrix a = Matrix.ofColumnMajor(2, 3, entries);
        entries[0] = 9;
        a.toColumnMajor()[1] = 9;
        assertThat(a.toArray()).isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
        assertThat(a.adjoint().submatrix(1, 3, 0, 1).toColumnMajor()).containsExactly(3, 5);
    }

    @Test
    void adjointConjugatesAndTransposeDoesNot() {
        Matrix a = Matrix.complex(Matrix.of(new double[] {1, 2}), Matrix.of(new double[] {3, -4}));
        assertThat(a.adjoint()).hasToString("[1.0-3.0i; 2.0+4.0i]");
        assertThat(a.transposed()).hasToString("[1.0+3.0i; 2.0-4.0i]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1, 1e300})
    void theNormNeitherOverflowsNorUnderflows(double scale) {
        assertThat(Matrix.diagonal(3 * scale, 4 * scale).norm()).isCloseTo(5 * scale, withinPercentage(1e-12));
    }

    @Test
    void shapesThatDoNotFitAreNamed() {
        assertThatThrownBy(() -> Matrix.zeros(2, 3).times(Matrix.zeros(2, 3)))
                .hasMessage("cannot multiply 2 x 3 by 2 x 3");
        assertThatThrownBy(() -> Matrix.of(new double[] {1, 2}, new double[] {3}))
                .hasMessageContaining("row 1 has 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sparseMatricesActLikeTheirDenseForms(boolean complex) {
        SparseMatrix.Builder builder = SparseMatrix.builder(12, 9);
        double[][] real = new double[12][9];
        for (int k = 0; k < 60; k++) {
            int i = random.nextInt(12);
            int j = random.nextInt(9);
            real[i][j] += k;
            builder.add(i, j, k, complex ? -k : 0);
        }
        SparseMatrix a = builder.build();
        Matrix dense = Matrix.of(real).times(new Complex(1, complex ? -1 : 0));
        Matrix x = gaussian(random, 12, 9, false);
        assertClose(a.toDense(), dense, 0);
        assertClose(a.adjoint().times(x), productByDefinition(dense.adjoint(), x), 1e-14);
        assertClose(a.plus(-2, x.toSparse()).toDense(), dense.plus(-2, x), 0);
    }
}
