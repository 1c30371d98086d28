package org.mateq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;

/** Seeded random matrices, all real or all complex, and the comparisons that tests share. */
public final class Samples {
    private final Random random;
    private final boolean complex;

    public Samples(long seed, boolean complex) {
        this.random = new Random(seed);
        this.complex = complex;
    }

    /** A real matrix written as {@code "1 2; 3 4"}. */
    public static Matrix matrix(String rows) {
        return Matrix.of(Arrays.stream(rows.split(";", -1))
                .map(row -> Arrays.stream(row.strip().split(" +", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    public static Matrix scalar(double value) {
        return Matrix.diagonal(value);
    }

    public static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(tolerance * expected.norm());
    }

    /** Scaled so that a square one has its eigenvalues in about the unit disc. */
    public Matrix gaussian(int rows, int columns) {
        double scale = 1 / Math.sqrt(Math.max(rows, columns) * (complex ? 2.0 : 1.0));
        Matrix.Entries entries = (_, _) -> scale * random.nextGaussian();
        Matrix real = Matrix.generate(rows, columns, entries);
        return complex ? Matrix.complex(real, Matrix.generate(rows, columns, entries)) : real;
    }

    public Matrix unitary(int order) {
        return Qr.of(gaussian(order, order)).q();
    }

    /** Hermitian, with eigenvalues from 1 to about 5. */
    public Matrix definite(int order) {
        Matrix factor = gaussian(order, order);
        return factor.timesHermitian(factor.adjoint()).plusIdentity();
    }

    /** Neither Hermitian nor unitary, but well conditioned. */
    public Matrix invertible(int order) {
        return unitary(order).times(definite(order)).times(0.5);
    }

    /** Far from normal, and stable because its norm is below 1, or that of its sum with I is. */
    public Matrix stable(int order, boolean discrete) {
        Matrix contraction = unitary(order)
                .scaledColumns(random.doubles(order, 0.1, 0.9).toArray())
                .times(unitary(order));
        return discrete ? contraction : contraction.minus(Matrix.identity(order));
    }

    /** Powers of ten, from {@code 10^-decades} to {@code 10^decades}. */
    public double[] units(int count, double decades) {
        return random.doubles(count, -decades, decades)
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
    }
}
