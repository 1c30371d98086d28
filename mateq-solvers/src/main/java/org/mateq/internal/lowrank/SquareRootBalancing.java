package org.mateq.internal.lowrank;

import java.util.Arrays;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Vectors;

/**
 * The square-root method: from factors of two Gramians, coordinates {@code x = V z} with {@code W'E V = I}, in which
 * both Gramians are the diagonal matrix of the Hankel singular values.
 */
public final class SquareRootBalancing {
    private final Matrix reachable;
    private final Matrix observable;
    private final Svd svd;
    private final double noise;

    /** @param massTimesReachable E times the factor of the controllability Gramian */
    public SquareRootBalancing(Matrix reachable, Matrix massTimesReachable, Matrix observable) {
        this.reachable = reachable;
        this.observable = observable;
        svd = Svd.of(observable.adjoint().times(massTimesReachable));
        // State by state, so that the units of the states do not matter.
        noise = 4 * Rounding.EPSILON * Vectors.dot(Entries.rowNorms(observable), Entries.rowNorms(massTimesReachable));
    }

    /** Descending, and no more than there are states. */
    public double[] hankelValues() {
        return Arrays.copyOf(svd.values(), Math.min(svd.values().length, reachable.rows()));
    }

    /** A Hankel value below this is rounding. */
    public double noise() {
        return noise;
    }

    /** The first columns of V. */
    public Matrix right(int count) {
        return reachable.times(weighted(svd.v(), count));
    }

    /** The first columns of W. */
    public Matrix left(int count) {
        return observable.times(weighted(svd.u(), count));
    }

    private Matrix weighted(Matrix vectors, int count) {
        double[] factors = Arrays.stream(svd.values(), 0, count)
                .map(value -> 1 / Math.sqrt(value))
                .toArray();
        return vectors.columnRange(0, count).scaledColumns(factors);
    }
}
