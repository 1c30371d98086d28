package org.mateq.transport;

import java.util.ArrayList;
import java.util.List;
import org.mateq.Report;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;

/** The transport equation for b = 0 and {@code P = P1 P2}, where {@code X = (s/2) U V} and nothing is n x n. */
final class LowRankTransport {
    private static final int MOST_STEPS = 10_000;
    private static final double SETTLED = 1e-14;

    private final Matrix p1;
    private final Matrix p2Dm;
    private final Matrix p2Dp;
    private final double h;
    private final Matrix gm;
    private final Matrix gp;
    private final ScaledNare reduced;

    /** With their estimated relative error. */
    record Factors(Matrix u, Matrix v, double error) {}

    LowRankTransport(Matrix p1, Matrix p2Dm, Matrix p2Dp, double s, String complaint) {
        this.p1 = p1;
        this.p2Dm = p2Dm;
        this.p2Dp = p2Dp;
        h = s / 2;
        gm = p2Dm.times(p1);
        gp = p2Dp.times(p1);
        NareProblem small = new NareProblem(
                gp.times(-s).plusIdentity(),
                Matrix.identity(gm.rows()).times(s),
                gm.times(gp).times(s),
                gm.times(-s).plusIdentity());
        reduced = ScaledNare.of(small, complaint);
    }

    Regime regime() {
        return reduced.regime();
    }

    /** {@code X = P1 Y P2 Dm}, where Y is the minimal solution of {@code 2 Y = s (I + Y Gm)(I + Gp Y)}. */
    Factors byReduction(Monitor monitor) {
        Ladder.Checked<Matrix> checked = new NareSolver(reduced, monitor).solve(NareMethod.AUTO);
        Matrix y = checked.answer();
        monitor.resume(new Monitor.Trail("reduction", monitor.trail().history()));
        return new Factors(
                p1.plus(p1.times(y.times(gm))),
                p2Dm.plus(gp.times(y).times(p2Dm)),
                2 * checked.report().errorEstimate().orElseThrow());
    }

    Factors byIteration(TransportMethod method, Monitor monitor) {
        String name = Monitor.nameOf(method);
        monitor.begin(name);
        boolean implicit = method == TransportMethod.NBJ || method == TransportMethod.NBGS;
        boolean usesNewU = method == TransportMethod.MSI || method == TransportMethod.NBGS;
        Matrix u = Matrix.zeros(p1.rows(), p1.columns());
        Matrix v = u.adjoint();
        double change = 1;
        double error = 1;
        List<Double> changes = new ArrayList<>();
        while (changes.size() < monitor.maxIterations(MOST_STEPS)
                && (change > monitor.tolerance(SETTLED) || error > monitor.tolerableError())) {
            Matrix right = v.times(p1).times(h);
            Matrix nextU = implicit ? complement(right).solveRight(p1) : p1.plus(u.times(right));
            Matrix left = p2Dp.times(usesNewU ? nextU : u).times(h);
            Matrix nextV = implicit ? complement(left).solve(p2Dm) : p2Dm.plus(left.times(v));
            change = Math.max(change(u, nextU), change(v, nextV));
            u = nextU;
            v = nextV;
            changes.add(change);
            error = remainder(changes);
            monitor.step(name, change);
        }
        if (change > monitor.tolerance(SETTLED)) {
            Factors last = new Factors(u, v, error);
            String advice =
                    regime().isNearCritical() ? "; the equation is critical or nearly so, so use reduction" : "";
            throw monitor.notConverged(
                    "the factors still change by " + Rounding.twoDigits(change) + " a step" + advice,
                    u.times(h),
                    residual(last));
        }
        if (regime().isNearCritical()) {
            monitor.warn("the equation is critical or nearly so, and X is far less accurate than its residual");
        }
        return new Factors(u, v, error);
    }

    /** The sum of the changes to come, in both factors, at the rate of the later half of those so far. */
    private static double remainder(List<Double> changes) {
        int half = changes.size() / 2;
        double last = changes.getLast();
        double rate = half == 0 ? 1 : Math.pow(last / changes.get(changes.size() - 1 - half), 1.0 / half);
        return last == 0 ? 4 * Rounding.EPSILON : rate < 1 ? 2 * (last + Rounding.EPSILON) / (1 - rate) : 1;
    }

    private static Lu complement(Matrix small) {
        return Lu.of(small.times(-1).plusIdentity());
    }

    private static double change(Matrix from, Matrix to) {
        return Rounding.ratio(to.minus(from).norm(), to.norm());
    }

    /** The report on an answer, which must be the minimal solution. */
    Report conclude(Factors x, Monitor monitor) {
        double residual = residual(x);
        monitor.requireUsable(residual, x.u.times(h));
        // A - X C and D - C X are I minus a product of rank r, whose eigenvalues survive swapping its factors.
        Matrix left = p2Dp.times(mappedU(x)).times(-2 * h).plusIdentity();
        Matrix right = mappedV(x).times(p1).times(-2 * h).plusIdentity();
        Minimality.objection(left, right).ifPresent(objection -> {
            throw monitor.notConverged(objection, x.u.times(h), residual);
        });
        return monitor.report(residual, x.error);
    }

    /** Compares the two sides of {@code s (I + X) P (Dm + Dp X) = 2 X}. */
    private double residual(Factors x) {
        int rank = p1.columns();
        Matrix triangle = Qr.of(mappedU(x).beside(x.u)).r();
        Matrix scattered = triangle.columnRange(0, rank).times(mappedV(x));
        Matrix current = triangle.columnRange(rank, 2 * rank).times(x.v);
        return Rounding.ratio(scattered.minus(current).norm(), scattered.norm() + current.norm());
    }

    /** {@code (I + X) P1}. */
    private Matrix mappedU(Factors x) {
        return p1.plus(h, x.u.times(x.v.times(p1)));
    }

    /** {@code P2 (Dm + Dp X)}. */
    private Matrix mappedV(Factors x) {
        return p2Dm.plus(h, p2Dp.times(x.u).times(x.v));
    }
}
