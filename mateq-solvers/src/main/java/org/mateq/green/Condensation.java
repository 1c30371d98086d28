package org.mateq.green;

import org.mateq.green.Slices.Tridiagonal;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Parallel;

/**
 * The Schur complement W of a block tridiagonal Q on its first and last slices, with its derivative by the energy. The
 * interior is indefinite, so a slice that would be a poor pivot waits for the next one, or in the end stays in W.
 */
final class Condensation {
    private static final double LARGEST_MULTIPLIER = 300;

    private final Slices slices;
    private Matrix w;
    private Matrix slope;
    private Complex interiorTrace = Complex.of(0);

    Condensation(Slices slices, Tridiagonal q, Tridiagonal slopeOfQ) {
        this.slices = slices;
        w = q.block(0, 0);
        slope = slopeOfQ.block(0, 0);
        for (int k = 1; k < slices.count(); k++) {
            Parallel.stopIfInterrupted();
            w = extended(w, q, k);
            slope = extended(slope, slopeOfQ, k);
            if (k > 1) {
                eliminate(slices.size(0), w.rows() - slices.size(k));
            }
        }
    }

    private Matrix extended(Matrix front, Tridiagonal matrix, int k) {
        int distant = front.rows() - slices.size(k - 1);
        return Matrix.ofBlocks(
                front,
                Matrix.zeros(distant, slices.size(k)).above(matrix.block(k - 1, k)),
                Matrix.zeros(slices.size(k), distant).beside(matrix.block(k, k - 1)),
                matrix.block(k, k));
    }

    private void eliminate(int from, int to) {
        Split value = Split.of(w, from, to);
        Matrix inverse = Lu.of(value.pivot).inverse();
        Matrix right = inverse.times(value.row);
        Matrix left = value.column.times(inverse);
        if (!(Math.max(right.maxNorm(), left.maxNorm()) <= LARGEST_MULTIPLIER)) {
            return;
        }
        Split change = Split.of(slope, from, to);
        interiorTrace = interiorTrace.plus(inverse.times(change.pivot).trace());
        w = value.rest.minus(value.column.times(right));
        slope = change.rest
                .minus(change.column.times(right))
                .minus(left.times(change.row.minus(change.pivot.times(right))));
    }

    private record Split(Matrix pivot, Matrix row, Matrix column, Matrix rest) {
        static Split of(Matrix m, int from, int to) {
            Matrix inner = m.rowRange(from, to);
            Matrix outer = m.rowRange(0, from).above(m.rowRange(to, m.rows()));
            return new Split(
                    inner.columnRange(from, to),
                    without(inner, from, to),
                    outer.columnRange(from, to),
                    without(outer, from, to));
        }

        private static Matrix without(Matrix m, int from, int to) {
            return m.columnRange(0, from).beside(m.columnRange(to, m.columns()));
        }
    }

    /** The condensed equation, given the blocks that lead to the previous layer and to the next. */
    Blocks blocks(Matrix backward, Matrix onward, boolean hermitian) {
        return withCorners(backward, onward, hermitian ? w.hermitianPart() : w);
    }

    /** Its derivative, given theirs. */
    Blocks slope(Matrix onward) {
        return withCorners(onward.adjoint(), onward, slope);
    }

    private static Blocks withCorners(Matrix backward, Matrix onward, Matrix q) {
        int tail = q.rows() - onward.rows();
        return new Blocks(Blocks.embedded(backward, q.rows(), 0, tail), Blocks.embedded(onward, q.rows(), tail, 0), q);
    }

    /** {@code trace(G dQ/dE)} over the whole layer, as the derivative of a log-determinant, from the condensed G. */
    Complex trace(Matrix green) {
        Matrix weights = slope.adjoint();
        return interiorTrace.plus(
                new Complex(weights.dot(green), weights.times(new Complex(0, 1)).dot(green)));
    }
}
