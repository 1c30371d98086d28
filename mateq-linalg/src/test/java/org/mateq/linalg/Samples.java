package org.mateq.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;

/** Random matrices, and a product by its definition to test the native one against. */
public final class Samples {
    private Samples() {}

    public static Matrix gaussian(Random random, int rows, int columns, boolean complex) {
        Matrix real = Matrix.generate(rows, columns, (_, _) -> random.nextGaussian());
        return complex ? Matrix.complex(real, gaussian(random, rows, columns, false)) : real;
    }

    public static Matrix productByDefinition(Matrix a, Matrix b) {
        double[][] real = new double[a.rows()][b.columns()];
        double[][] imaginary = new double[a.rows()][b.columns()];
        a.forEach((i, k, x, y) -> {
            for (int j = 0; j < b.columns(); j++) {
                Complex factor = b.entry(k, j);
                real[i][j] += x * factor.real() - y * factor.imaginary();
                imaginary[i][j] += x * factor.imaginary() + y * factor.real();
            }
        });
        return Matrix.complex(
                Matrix.generate(a.rows(), b.columns(), (i, j) -> real[i][j]),
                Matrix.generate(a.rows(), b.columns(), (i, j) -> imaginary[i][j]));
    }

    public static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(tolerance * expected.norm());
    }
}
