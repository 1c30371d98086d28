package org.mateq.riccati;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The structure-preserving doubling algorithm (Chu, Fan and Lin) for {@code Y = T'Y (I + G Y)^-1 T + H}. Step k gives
 * what 2^k steps of the Riccati recursion would.
 *
 * <p>The recursion begins at a given X0, and {@code Y = E'(X - X0) E}. From 0 it finds the stabilizing solution only
 * if R is invertible and Q sees every unstable mode; from a positive definite X0 it needs neither.
 */
final class Doubling {
    private final Lu mass;
    private Matrix t;
    private Reach g;
    private Matrix h;
    private double lastChange = Double.NaN;
    private double lastSizeOfT = Double.NaN;

    record State(Matrix t, Reach g, Matrix h) {}

    Doubling(Iterate start) {
        RiccatiProblem problem = start.problem();
        mass = Lu.of(problem.e());
        Matrix a = mass.solve(start.closedLoop().a());
        Matrix b = mass.solve(problem.b());
        State first = problem.isContinuous()
                ? new Cayley(a, b, start.residual(), start.weight()).transform()
                : new State(a, Reach.of(b, start.weight()), start.residual());
        t = first.t;
        g = first.g;
        h = first.h;
    }

    /**
     * Doubles until the relative error is about the tolerance, and says whether that happened.
     *
     * @throws Breakdown if the iteration breaks down
     */
    boolean run(double tolerance, int mostSteps, Monitor monitor) {
        for (int k = 0; k < mostSteps; k++) {
            double error = step(tolerance);
            monitor.step("doubling", error);
            if (error <= tolerance) {
                return true;
            }
        }
        return false;
    }

    /** One step; {@code h} tends to the solution and {@code t} to zero. Returns an estimate of the error. */
    private double step(double tolerance) {
        Reach.Step reach = g.step(h, t);
        Matrix change = t.adjoint().timesHermitian(h.times(reach.coreT()));
        h = h.plus(change);
        double error = remainingError(Rounding.ratio(change.norm(), h.norm()));
        if (error > tolerance) {
            g = reach.next().get();
            t = t.times(reach.coreT());
        }
        return error;
    }

    /**
     * Once T is collapsing, convergence is quadratic and the next change can be foreseen. Until then a small change may
     * belong to a slow mode that is still growing, and only one that is lost in rounding ends the iteration.
     */
    private double remainingError(double change) {
        double sizeOfT = t.norm();
        if (!Double.isFinite(change + sizeOfT)) {
            throw new Breakdown("doubling overflowed the range of double precision");
        }
        double error = change <= Rounding.EPSILON ? change : Math.max(change, Math.min(1, sizeOfT * sizeOfT));
        if (sizeOfT < lastSizeOfT / 3 && change < lastChange) {
            error = change * Math.pow(change / lastChange, 2);
        }
        lastChange = change;
        lastSizeOfT = sizeOfT;
        return error;
    }

    /** The current approximation of {@code X - X0}. */
    Matrix increment() {
        return mass.solveAdjoint(mass.solveRight(h)).hermitianPart();
    }
}
