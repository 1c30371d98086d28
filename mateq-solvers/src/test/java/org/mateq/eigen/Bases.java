package org.mateq.eigen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;

/** The fixed unitary matrices behind the cases whose eigenvalues are known. */
final class Bases {
    private Bases() {}

    static Matrix sines(int n) {
        return Matrix.generate(
                n,
                n,
                (j, k) -> Math.sqrt(2.0 / (n + 1)) * Math.sin((j + 1) * (k + 1) % (2 * n + 2) * Math.PI / (n + 1)));
    }

    static Matrix phases(int n) {
        return Matrix.complex(diagonal(n, k -> Math.cos(1.0 * k * k)), diagonal(n, k -> Math.sin(1.0 * k * k)));
    }

    static Matrix unitary(int n) {
        return sines(n).times(phases(n)).times(sines(n));
    }

    static Matrix j(int n) {
        return Matrix.generate(2 * n, 2 * n, (i, k) -> k == i + n ? 1 : i == k + n ? -1 : 0);
    }

    /** The places count from 1. */
    static double[] sequence(int n, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, n).mapToDouble(entry).toArray();
    }

    static Matrix diagonal(int n, IntToDoubleFunction entry) {
        return Matrix.diagonal(sequence(n, entry));
    }

    static void assertEachClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < actual.length; k++) {
            assertThat(Math.abs(actual[k] / expected[k] - 1)).as("entry %d", k).isLessThanOrEqualTo(tolerance);
        }
    }
}
