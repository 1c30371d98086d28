package org.mateq.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mateq.linalg.Samples.assertClose;
import static org.mateq.linalg.Samples.gaussian;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

@ParameterizedClass
@CsvSource({"1,false", "6,false", "6,true", "70,true", "310,false"})
class DecompositionsTest {
    private final Random random = new Random(2);
    private final int n;
    private final boolean complex;
    private final Matrix a;
    private final Matrix b;

    DecompositionsTest(int n, boolean complex) {
        this.n = n;
        this.complex = complex;
        a = gaussian(random, n, n, complex);
        b = gaussian(random, n, 3, !complex);
    }

    @Test
    void lu() {
        Lu lu = Lu.of(a);
        assertClose(a.times(lu.solve(b)), b, 1e-11);
        assertClose(a.adjoint().times(lu.solveAdjoint(b)), b, 1e-11);
        assertClose(a.times(lu.inverse()), Matrix.identity(n), 1e-11);
        assertThat(Lu.of(a.times(0)).isSingular()).isTrue();
    }

    @Test
    void cholesky() {
        Matrix definite = a.timesHermitian(a.adjoint()).plusIdentity();
        Cholesky cholesky = Cholesky.of(definite).orElseThrow();
        assertClose(cholesky.upper().adjoint().times(cholesky.upper()), definite, 1e-14);
        assertClose(definite.times(cholesky.solve(b)), b, 1e-12);
        double smallest = HermitianEigen.valuesOf(definite)[0];
        assertThat(Cholesky.of(definite.plus(-1.001 * smallest, Matrix.identity(n))))
                .isEmpty();
    }

    @Test
    void qrAndSvd() {
        Matrix tall = a.above(gaussian(random, 2, n, complex));
        Qr qr = Qr.of(tall);
        assertClose(qr.q().times(qr.r()), tall, 1e-14);
        Matrix square = qr.q().beside(qr.complement());
        assertClose(square.adjoint().times(square), Matrix.identity(n + 2), 1e-14);
        Svd svd = Svd.of(tall);
        assertClose(svd.u().scaledColumns(svd.values()).times(svd.v().adjoint()), tall, 1e-14);
    }

    @Test
    void hermitianEigen() {
        HermitianEigen eigen = HermitianEigen.of(a.hermitianPart());
        assertClose(
                eigen.vectors()
                        .scaledColumns(eigen.values())
                        .times(eigen.vectors().adjoint()),
                a.hermitianPart(),
                1e-13);
    }

    @Test
    void orderedSchurForms() {
        for (Matrix e : List.of(Matrix.identity(n), gaussian(random, n, n, complex))) {
            Schur unordered = Schur.of(a, e);
            List<Complex> values = unordered.eigenvalues();
            Schur ordered = unordered.reordered(i -> values.get(i).real() < 0);
            assertThat(ordered.eigenvalues().stream()
                            .map(value -> value.real() >= 0)
                            .toList())
                    .isSorted();
            for (Schur form : List.of(ordered, ordered.toComplex())) {
                assertClose(form.q().times(form.s()).times(form.z().adjoint()), a, 1e-13);
                assertClose(form.q().times(form.t()).times(form.z().adjoint()), e, 1e-13);
            }
        }
    }

    @Test
    void anEntryThatIsNotFiniteNeverReachesLapack() {
        assertThatThrownBy(() -> Schur.of(a.times(Double.NaN))).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void extendedProductsKeepWhatRoundingLoses() {
        Matrix row = a.real().rowRange(0, 1);
        Matrix column = b.real().columnRange(0, 1);
        BigDecimal exact = BigDecimal.ZERO;
        for (int k = 0; k < n; k++) {
            exact = exact.add(new BigDecimal(row.get(0, k)).multiply(new BigDecimal(column.get(k, 0))));
        }
        Extended product = Extended.of(row).times(column);
        BigDecimal computed = new BigDecimal(product.high().get(0, 0))
                .add(new BigDecimal(product.low().get(0, 0)));
        assertThat(computed.subtract(exact).abs().doubleValue()).isLessThan(1e-21 * row.norm() * column.norm());
    }
}
