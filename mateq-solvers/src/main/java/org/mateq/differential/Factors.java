package org.mateq.differential;

import java.util.Arrays;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Reordering;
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

    /** A factor of the part of a small symmetric matrix whose eigenvalues are above the floor. */
    static Matrix root(Matrix matrix, double floor) {
        SignedFactor factor = SignedFactor.ofHermitian(matrix, floor);
        int positive =
                (int) Arrays.stream(factor.signs()).filter(sign -> sign > 0).count();
        return factor.z().columnRange(0, positive);
    }

    /**
     * Orthogonal columns, longest first, without the eigenvalues of X below this share of the largest. The Gram matrix
     * has those eigenvalues to within the rounding of X, so products do the work of a QR decomposition.
     */
    static Matrix compressed(Matrix z, double share) {
        if (z.columns() == 0) {
            return z;
        }
        Matrix gram = z.adjoint().timesHermitian(z);
        requireFinite(gram.norm());
        HermitianEigen eigen = HermitianEigen.of(gram);
        double[] values = eigen.values();
        int[] kept = Arrays.stream(Reordering.reversal(values.length))
                .filter(i -> values[i] > share * values[values.length - 1])
                .toArray();
        return z.times(Reordering.columns(eigen.vectors(), kept));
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
