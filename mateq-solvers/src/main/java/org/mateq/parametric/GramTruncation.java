package org.mateq.parametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Reordering;

/**
 * Truncation through the Gram matrices of the two factors. It is all matrix products, and several times faster than
 * reflections, but sees only six digits. A correction needs no more.
 */
final class GramTruncation {
    /** Raises the diagonal of a Gram matrix above its rounding errors, as a few more tiny rows in the factor would. */
    private static final double SHIFT = 1e-13;

    private static final double FINEST = 2e-6;

    private GramTruncation() {}

    /** As {@link Factors#truncated}, which it falls back on, but the right factor is only nearly orthonormal. */
    static Factors of(Factors given, double error, int maxRank) {
        if (given.rank() == 0) {
            return given;
        }
        Factors x = given.rank() > given.right().rows() ? given.withOrthonormalRight() : given;
        Matrix leftGram = shiftedGram(x.left());
        Matrix rightGram = shiftedGram(x.right());
        double size = Math.sqrt(leftGram.timesEntrywise(rightGram).trace().real());
        Optional<Cholesky> right = size > 1e-100 && error >= FINEST * size ? Cholesky.of(rightGram) : Optional.empty();
        if (right.isEmpty()) {
            return x.truncated(error, maxRank);
        }
        Matrix carried = right.get().upper().adjoint();
        HermitianEigen eigen = HermitianEigen.of(carried.adjoint().timesHermitian(leftGram.times(carried)));
        double[] squares = eigen.values();
        int[] descending = Reordering.reversal(squares.length);
        double[] values = IntStream.of(descending)
                .mapToDouble(i -> Math.sqrt(Math.max(0, squares[i])))
                .toArray();
        int[] kept = Arrays.copyOf(descending, Math.min(maxRank, Factors.rankWithin(values, error)));
        Matrix toLeft = carried.times(Reordering.columns(eigen.vectors(), kept));
        Matrix toRight = leftGram.times(toLeft)
                .scaledColumns(
                        IntStream.of(kept).mapToDouble(i -> 1 / squares[i]).toArray());
        return new Factors(x.left().times(toLeft), x.right().times(toRight));
    }

    private static Matrix shiftedGram(Matrix factor) {
        Matrix gram = factor.adjoint().timesHermitian(factor);
        return gram.plus(Matrix.diagonal(IntStream.range(0, gram.rows())
                .mapToDouble(j -> SHIFT * gram.get(j, j) + Double.MIN_NORMAL)
                .toArray()));
    }
}
