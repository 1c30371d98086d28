package org.mateq.differential;

import java.util.Arrays;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;

/** Work on the factor Z of {@code X = Z Z'}. The solver carries {@code L D L'} as {@code Z = L sqrt(D)}. */
final class Factors {

    /** {@code L D L'} with orthonormal L and diagonal D. */
    record Spectral(Matrix l, Matrix d) {
        Matrix dense() {
            Require.memory(2.0 * l.rows() * l.rows(), "a dense X of order " + l.rows());
            return l.times(d).timesHermitian(l.adjoint());
        }
    }

    /** A gain below this share of {@code |X| |B|} is judged against that share. */
    private static final double LEAST_GAIN = 1e-5;

    /** The same for a row of Z beside the largest. */
    static final double LEAST_ROW = 1e-3;

    private Factors() {}

    /** The same for rows of very different sizes, at several times the cost. */
    static Spectral spectralOfGraded(Matrix z) {
        Matrix orthogonal = Svd.orthogonalColumns(z);
        double[] lengths = Arrays.stream(Entries.columnNorms(orthogonal))
                .filter(length -> length > 0)
                .toArray();
        Matrix l = orthogonal.columnRange(0, lengths.length).scaledColumns(Units.inverse(lengths));
        return new Spectral(
                l,
                Matrix.diagonal(
                        Arrays.stream(lengths).map(length -> length * length).toArray()));
    }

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

    /** The same in units in which the diagonal of {@code Z Z'} is 1, apart from its least entries. */
    static double gradedDistance(Matrix z, Matrix w) {
        double[] sizes = Entries.rowNorms(z);
        double least = LEAST_ROW * Vectors.largest(sizes);
        Arrays.setAll(sizes, i -> Math.max(sizes[i], least));
        return distance(z.scaledRows(Units.inverse(sizes)), w.scaledRows(Units.inverse(sizes)));
    }

    /** The largest relative difference in a column of {@code X B}, which is a row of the gain. */
    static double gainDistance(Matrix z, Matrix w, Matrix b) {
        Matrix exact = z.times(z.adjoint().times(b));
        double[] sizes = Entries.columnNorms(exact);
        double[] inputs = Entries.columnNorms(b);
        double[] differences =
                Entries.columnNorms(exact.minus(w.times(w.adjoint().times(b))));
        Arrays.setAll(
                differences,
                j -> Rounding.ratio(differences[j], Math.max(sizes[j], LEAST_GAIN * z.dot(z) * inputs[j])));
        return Vectors.largest(differences);
    }

    static void requireFinite(double size) {
        if (!Double.isFinite(size)) {
            throw new Breakdown("X overflowed the range of double precision before the time T");
        }
    }
}
