package org.mateq.transport;

import org.mateq.internal.Entries;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.transport.NareProblem.Iterate;

/**
 * A cheap estimate of the relative error of an iterate: the correction that the diagonals of A and D call for, over the share of those diagonals that the slowest mode has left.
 */
final class NareError {
    private static final int INVERSE_STEPS = 3;
    private static final double AMPLE_DOMINANCE = 0.01;

    /** The least eigenvalue of a matrix, and the size of the diagonal where its vector lives. */
    private record SlowestMode(double rate, double diagonal) {}

    private NareError() {}

    static double of(Iterate iterate) {
        double[] a = Entries.diagonal(iterate.problem().a());
        double[] d = Entries.diagonal(iterate.problem().d());
        Matrix reciprocals = Matrix.generate(a.length, d.length, (i, j) -> a[i] + d[j] > 0 ? 1 / (a[i] + d[j]) : 0);
        double correction = Refinement.errorOf(iterate, iterate.residual().timesEntrywise(reciprocals));
        return (correction + 2 * Rounding.EPSILON)
                / share(iterate.left(), a, iterate.right().adjoint(), d);
    }

    private static double share(Matrix left, double[] a, Matrix right, double[] d) {
        double dominance = Math.min(MMatrix.dominance(left, a), MMatrix.dominance(right, d));
        if (dominance > AMPLE_DOMINANCE) {
            return Math.min(1, dominance);
        }
        SlowestMode first = slowestMode(left, a);
        SlowestMode second = slowestMode(right, d);
        return Math.min(1, (first.rate + second.rate) / (first.diagonal + second.diagonal));
    }

    private static SlowestMode slowestMode(Matrix m, double[] diagonal) {
        Lu factors = Lu.of(m.plus(Rounding.EPSILON, Matrix.diagonal(diagonal)));
        Matrix v = Entries.probe(m.rows(), 1).abs();
        double share = 1;
        for (int step = 0; step < INVERSE_STEPS; step++) {
            Matrix next = factors.solve(v.scaledRows(diagonal));
            if (!(next.norm() > 0 && Double.isFinite(next.norm()))) {
                return new SlowestMode(0, Vectors.largest(diagonal));
            }
            share = Math.min(share, v.norm() / next.norm());
            v = next.times(1 / next.norm());
        }
        double size = v.dot(v.scaledRows(diagonal));
        return new SlowestMode(share * size, size);
    }
}
