package org.mateq.differential;

import java.util.Arrays;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;

/** Work on the factor Z of {@code X = Z Z'}. The solver carries {@code L D L'} as {@code Z = L sqrt(D)}. */
final class Factors {

    /** {@code L D L'} with orthonormal L and diagonal D. */
    record Spectral(Matrix l, Matrix d) {
        Matrix dense() {
            Require.memory(2.0 * l.rows() * l.rows(), "a dense X of order " + l.rows());
            return l.times(d).timesHermitian(l.adjoint());
        }
    }

    private Factors() {}

    static Spectral spectral(Matrix z) {
        if (z.columns() == 0) {
            return new Spectral(z, Matrix.zeros(0, 0));
        }
        Qr qr = Qr.of(z);
        Svd svd = Svd.of(qr.r());
        double[] squares =
                Arrays.stream(svd.values()).map(value -> value * value).toArray();
        return new Spectral(qr.q().times(svd.u()), Matrix.diagonal(squares));
    }

    /** The Frobenius norm of {@code Z Z' - W W'} over that of {@code Z Z'}. */
    static double distance(Matrix z, Matrix w) {
        if (z.columns() + w.columns() == 0) {
            return 0;
        }
        Matrix r = Qr.of(z.beside(w)).r();
        Matrix first = r.columnRange(0, z.columns());
        Matrix second = r.columnRange(z.columns(), r.columns());
        Matrix x = first.times(first.adjoint());
        requireFinite(x.norm());
        return Rounding.ratio(x.minus(second.times(second.adjoint())).norm(), x.norm());
    }

    static void requireFinite(double size) {
        if (!Double.isFinite(size)) {
            throw new Breakdown("X overflowed the range of double precision before the time T");
        }
    }
}
