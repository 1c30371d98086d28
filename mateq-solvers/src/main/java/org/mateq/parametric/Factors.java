package org.mateq.parametric;

import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;

/** The real matrix {@code left right'}. A pair is a column of one factor with the same column of the other. */
record Factors(Matrix left, Matrix right) {

    static Factors zero(int rows, int columns) {
        return new Factors(Matrix.zeros(rows, 0), Matrix.zeros(columns, 0));
    }

    int rank() {
        return left.columns();
    }

    Factors transposed() {
        return new Factors(right, left);
    }

    Factors plus(Factors other) {
        return rank() == 0 ? other : new Factors(left.beside(other.left), right.beside(other.right));
    }

    Factors plus(double factor, Factors other) {
        return plus(other.times(factor));
    }

    Factors times(double factor) {
        return new Factors(left, right.times(factor));
    }

    Matrix times(Matrix block) {
        return left.times(right.adjoint().times(block));
    }

    Factors scaledRows(double[] factors) {
        return new Factors(left.scaledRows(factors), right);
    }

    /** The Euclidean length of each row. */
    double[] rowNorms() {
        return rank() == 0
                ? new double[left.rows()]
                : Tall.rowNorms(left.times(Tall.triangle(right).adjoint()));
    }

    Matrix column(int index) {
        return left.times(right.rowRange(index, index + 1).adjoint());
    }

    double dot(Factors other) {
        return left.adjoint().times(other.left).dot(right.adjoint().times(other.right));
    }

    /** The Frobenius norm. The root of {@link #dot} could not measure a difference below 1e-8 of its terms. */
    double norm() {
        return left.rows() < right.rows()
                ? transposed().norm()
                : left.times(Tall.triangle(right).adjoint()).norm();
    }

    /** The same matrix, with the triangle of the right factor carried over to the left one. */
    Factors withOrthonormalRight() {
        Qr qr = Qr.of(right);
        return new Factors(left.times(qr.r().adjoint()), qr.q());
    }

    /**
     * The leading singular pairs, as few as leave at most this error in the Frobenius norm. The right factor is
     * orthonormal. The left one is a combination of the old columns, so a row of small entries keeps its digits.
     */
    Factors truncated(double error, int maxRank) {
        return leading(values -> Math.min(maxRank, rankWithin(values, error)));
    }

    /** The same with no pair dropped, since the least may be all that a small row has. */
    Factors ordered() {
        return leading(values -> values.length);
    }

    private Factors leading(ToIntFunction<double[]> count) {
        if (rank() == 0) {
            return this;
        }
        Qr qr = Qr.of(right);
        Matrix carried = qr.r().adjoint();
        Matrix core = Tall.triangle(left).times(carried);
        if (!Double.isFinite(core.norm())) {
            throw new Breakdown("the computation overflowed");
        }
        Svd svd = Svd.of(core);
        Matrix kept = svd.v().columnRange(0, count.applyAsInt(svd.values()));
        return new Factors(left.times(carried.times(kept)), qr.q().times(kept));
    }

    /** How many of the descending singular values must stay. */
    static int rankWithin(double[] values, double error) {
        int rank = values.length;
        double dropped = 0;
        for (; rank > 0; rank--) {
            dropped = Math.hypot(dropped, values[rank - 1]);
            if (dropped > error && values[rank - 1] > Rounding.EPSILON / 4 * values[0]) {
                break;
            }
        }
        return rank;
    }

    /** The fewest leading pairs that pass a test, by bisection; all of them are taken to pass. */
    Factors shortest(Predicate<Factors> test) {
        int failing = -1;
        int passing = rank();
        while (passing - failing > 1) {
            int middle = (failing + passing) / 2;
            if (test.test(range(0, middle))) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
        return range(0, passing);
    }

    Factors range(int from, int to) {
        return new Factors(left.columnRange(from, to), right.columnRange(from, to));
    }

    Factors pairs(int... places) {
        return new Factors(Reordering.columns(left, places), Reordering.columns(right, places));
    }

    /** Both factors in one matrix, as a failure carries them. */
    Matrix stacked() {
        return left.above(right);
    }
}
