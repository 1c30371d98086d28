package org.mateq.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/**
 * The powers {@code U, U^2, U^4, ...} of the matrix that is a contraction exactly when a pencil is stable:
 * {@code U = W (A + p E)} with {@code W = (A - p E)^-1} in continuous time, and {@code U = W A} with {@code W = E^-1}
 * in discrete time.
 */
final class Powers {
    /** Later powers are recomputed when they are needed again, to bound the memory. */
    private static final int KEPT = 6;

    private final Matrix weight;
    private final Matrix probe;
    private final List<Matrix> kept = new ArrayList<>();
    private final List<Double> norms = new ArrayList<>();
    private Matrix latest;
    private int latestIndex;

    Powers(TimeDomain time, Pencil pencil, double shift) {
        if (time == TimeDomain.CONTINUOUS) {
            weight = Lu.of(pencil.a().plus(-shift, pencil.e())).inverse();
            latest = weight.times(pencil.e()).times(2 * shift).plusIdentity();
        } else {
            weight = Lu.of(pencil.e()).inverse();
            latest = weight.times(pencil.a());
        }
        probe = Entries.probe(pencil.order(), 2).times(Math.sqrt(0.5));
        kept.add(latest);
        norms.add(latest.norm());
    }

    Matrix weight() {
        return weight;
    }

    /** About the sum over all j of the squared spectral norms of {@code U^j W}, once the powers have vanished. */
    double sumOfSquares() {
        double sum = 1;
        for (int k = 0; k < norms.size(); k++) {
            sum += Math.scalb(norms.get(k) * norms.get(k), k);
        }
        return weight.isIdentity()
                ? sum
                : sum * Spectrum.radius(weight.rows(), v -> weight.adjoint().times(weight.times(v)));
    }

    /** {@code U^(2^k)}. */
    Matrix get(int k) {
        if (k < kept.size()) {
            return kept.get(k);
        }
        if (k < latestIndex) {
            latestIndex = kept.size() - 1;
            latest = kept.getLast();
        }
        while (latestIndex < k) {
            latest = latest.times(latest);
            if (latestIndex + 1 == norms.size()) {
                norms.add(latest.norm());
            }
            if (++latestIndex == kept.size() && kept.size() < KEPT) {
                kept.add(latest);
            }
        }
        return latest;
    }

    /** The power after the k-th times a block, without forming that power. */
    Matrix nextTimes(int k, Matrix block) {
        return get(k).times(get(k).times(block));
    }

    /** The adjoint of that power times a few random columns, whose norm is about that of the power. */
    Matrix nextOnProbe(int k) {
        Matrix adjoint = get(k).adjoint();
        return adjoint.times(adjoint.times(probe));
    }
}
