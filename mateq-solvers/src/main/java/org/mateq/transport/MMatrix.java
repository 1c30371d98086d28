package org.mateq.transport;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;

/**
 * Tests a matrix with no positive entry off its diagonal. It is a nonsingular M-matrix exactly if it maps some positive
 * vector to a positive one. A slightly enlarged diagonal lets singular M-matrices pass too.
 */
final class MMatrix {
    /** Entries of the wrong sign, up to this share of the largest, are rounding. */
    private static final double ROUNDING = 1e-15;

    private final Matrix m;
    private final double[] weights;
    private final Lu enlarged;

    /** @param slack the share by which the diagonal is enlarged */
    MMatrix(Matrix m, double slack) {
        this.m = m;
        double largest = largestOnDiagonal(m);
        weights = Arrays.stream(diagonalOf(m))
                .map(entry -> entry > 0 ? entry : largest > 0 ? largest : 1)
                .toArray();
        enlarged = Lu.of(m.plus(slack, Matrix.diagonal(weights)));
    }

    /** The same test, without a factorization if the diagonal dominates the rows or the columns. */
    static boolean holds(Matrix m, double slack) {
        return dominance(m) > -slack || dominance(m.adjoint()) > -slack || new MMatrix(m, slack).holds();
    }

    /** The least share of a diagonal entry that the rest of its row leaves: a lower bound on the Perron value. */
    static double dominance(Matrix m) {
        return dominance(m, diagonalOf(m));
    }

    /** The same as a share of another diagonal. */
    static double dominance(Matrix m, double[] diagonal) {
        double[] sums = m.times(Matrix.generate(m.rows(), 1, (_, _) -> 1)).toColumnMajor();
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> diagonal[i] > 0 ? sums[i] / diagonal[i] : -1)
                .min()
                .orElse(0);
    }

    boolean holds() {
        double[] preimage =
                enlarged.solve(Matrix.ofColumnMajor(weights.length, 1, weights)).toColumnMajor();
        return Arrays.stream(preimage).allMatch(entry -> entry > 0 && Double.isFinite(entry));
    }

    /**
     * The smallest eigenvalue relative to the diagonal, with its vectors. Inverse iteration makes them accurate if that
     * eigenvalue is near zero, which is when they matter.
     */
    record Perron(double value, Matrix left, Matrix right) {}

    Perron perron() {
        Matrix scales = Matrix.ofColumnMajor(weights.length, 1, weights);
        Matrix right = Matrix.generate(weights.length, 1, (_, _) -> 1);
        Matrix left = right;
        for (int step = 0; step < 3; step++) {
            right = unit(enlarged.solve(scales.timesEntrywise(right)));
            left = unit(enlarged.solveAdjoint(scales.timesEntrywise(left)));
        }
        return new Perron(left.dot(m.times(right)) / left.dot(scales.timesEntrywise(right)), left, right);
    }

    private static Matrix unit(Matrix vector) {
        return vector.times(1 / vector.norm());
    }

    boolean isIrreducible() {
        return reachesAll(m) && reachesAll(m.adjoint());
    }

    private static boolean reachesAll(Matrix graph) {
        BitSet unseen = new BitSet();
        unseen.set(1, graph.rows());
        Deque<Integer> open = new ArrayDeque<>();
        open.add(0);
        while (!open.isEmpty()) {
            int from = open.remove();
            for (int to = unseen.nextSetBit(0); to >= 0; to = unseen.nextSetBit(to + 1)) {
                if (graph.get(to, from) != 0) {
                    unseen.clear(to);
                    open.add(to);
                }
            }
        }
        return unseen.isEmpty();
    }

    static double[] diagonalOf(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToDouble(i -> matrix.get(i, i))
                .toArray();
    }

    static double largestOnDiagonal(Matrix matrix) {
        return Arrays.stream(diagonalOf(matrix)).max().orElse(0);
    }

    /** The matrix, which must be real and have no negative entry. */
    static Matrix requireNonnegative(String name, StoredMatrix matrix, String consequence) {
        return requireSigns(name, matrix, (_, _) -> 1, consequence);
    }

    /** The matrix, which must be real, with nothing negative on its diagonal and nothing positive off it. */
    static Matrix requireSignPattern(String name, StoredMatrix matrix, String consequence) {
        return requireSigns(name, matrix, (i, j) -> i == j ? 1 : -1, consequence);
    }

    private static Matrix requireSigns(String name, StoredMatrix matrix, Matrix.Entries signs, String consequence) {
        Matrix real = RequireReal.dense(name, matrix);
        double noise = ROUNDING * real.maxNorm();
        real.forEach((i, j, entry, _) -> {
            if (entry * signs.at(i, j) < -noise) {
                throw new BadInputException(name + "(" + (i + 1) + "," + (j + 1) + ") = " + real.entry(i, j) + " is "
                        + (entry < 0 ? "negative" : "positive") + consequence);
            }
        });
        return real;
    }
}
