package org.mateq.transport;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The alternating-directional doubling algorithm (Wang, Wang and Li). With equal parameters it is the
 * structure-preserving doubling of Guo, Lin and Xu.
 */
final class AlternatingDoubling {
    private Matrix e;
    private Matrix f;
    private Matrix g;
    private Matrix h;
    private double lastChange = Double.NaN;
    private double lastContraction = Double.NaN;

    /** The iteration is monotone if the parameters are at least the diagonal entries of A and of D. */
    AlternatingDoubling(NareProblem problem, double alpha, double beta) {
        int m = problem.a().rows();
        int n = problem.d().rows();
        Matrix dInverse = Lu.of(problem.d().plus(alpha, Matrix.identity(n))).inverse();
        Matrix dc = dInverse.times(problem.c());
        Matrix w = problem.a().plus(beta, Matrix.identity(m)).minus(problem.b().times(dc));
        Matrix scaledInverse = Lu.of(w).inverse().times(alpha + beta);
        g = dc.times(scaledInverse);
        h = scaledInverse.times(problem.b().times(dInverse));
        e = dc.times(h).plus(alpha + beta, dInverse).times(-1).plusIdentity();
        f = scaledInverse.times(-1).plusIdentity();
    }

    /**
     * Doubles until the relative error is about the tolerance.
     *
     * @throws Breakdown if the iteration breaks down
     */
    Matrix run(double tolerance, int mostSteps, Monitor monitor) {
        double error = Double.POSITIVE_INFINITY;
        for (int k = 0; k < mostSteps && error > tolerance; k++) {
            error = step(tolerance);
            monitor.step("doubling", error);
        }
        return h;
    }

    /** One step; {@code h} tends to the solution and {@code g} to the dual one. Returns an estimate of the error. */
    private double step(double tolerance) {
        Lu core = Lu.of(g.times(h).times(-1).plusIdentity());
        Matrix coreE = core.solve(e);
        Matrix fh = f.times(h);
        Matrix change = fh.times(coreE);
        h = h.plus(change);
        double error = remainingError(Rounding.ratio(change.norm(), h.norm()));
        if (error > tolerance) {
            Matrix coreGf = core.solve(g.times(f));
            g = g.plus(e.times(coreGf));
            e = e.times(coreE);
            f = f.times(f).plus(fh.times(coreGf));
            balance();
        }
        return error;
    }

    /** One of E and F may grow without bound while their product vanishes. */
    private void balance() {
        double ratio = Math.sqrt(e.norm()) / Math.sqrt(f.norm());
        if (ratio > 0 && Double.isFinite(ratio) && Math.abs(Math.log(ratio)) > 8) {
            double factor = Balancing.nearestPowerOfTwo(ratio);
            e = e.times(1 / factor);
            f = f.times(factor);
        }
    }

    /** The next change can be foreseen only once E and F are collapsing; until then a slow mode may be growing. */
    private double remainingError(double change) {
        double contraction = e.norm() * f.norm();
        if (!Double.isFinite(change + contraction)) {
            throw new Breakdown("doubling overflowed the range of double precision");
        }
        boolean quadratic = contraction < Math.min(0.01, lastContraction / 9) && change < lastChange;
        double error = quadratic ? change * Math.max(contraction, Math.pow(change / lastChange, 2)) : change;
        lastChange = change;
        lastContraction = contraction;
        return error;
    }
}
