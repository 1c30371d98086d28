package org.mateq.riccati;

import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.Columns;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.LowRankEquation.Checked;
import org.mateq.internal.lowrank.LowRankJudge;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;

/** Solves a large Riccati equation, in the units and on the states of its pencil, and judges any answer to it. */
final class LowRankSolver {
    private final LowRankEquation equation;
    private final LowRankJudge judge;
    private final Monitor monitor;

    /** What is known of the closed loop of the latest iterate; nothing before the first search. */
    private @Nullable Modes notStable;

    private LowRankIterate current;

    LowRankSolver(LowRankEquation equation, boolean gainOnly, Monitor monitor) {
        this.equation = equation;
        this.monitor = monitor;
        judge = new LowRankJudge(equation, monitor);
        current = LowRankIterate.zero(
                equation,
                gainOnly ? equation.sketch() : Columns.kept(equation.b().rows()));
    }

    Checked byRadi() {
        return judge.converge(tolerance -> checked(new Radi(current).run(tolerance, monitor)));
    }

    /** @param initialGain stabilizes, or is absent */
    Checked byNewton(@Nullable Matrix initialGain) {
        NewtonAdi newton = new NewtonAdi(current, monitor);
        current = newton.start(initialGain == null ? current.stabilizingGain(monitor) : initialGain);
        return judge.converge(tolerance -> checked(newton.run(current, tolerance)));
    }

    private Checked checked(LowRankIterate iterate) {
        current = iterate;
        // Without a cross weight, a stable plant has only one semidefinite solution, which is the stabilizing one.
        boolean proven = equation.s().norm() == 0 && equation.system().isProvenStable();
        boolean searched = notStable != null && notStable.isEmpty();
        double terms = Math.max(equation.size(), SignedFactor.of(iterate.gain()).norm());
        if (!proven && !searched && iterate.residual().norm() <= monitor.tolerance(Rounding.USABLE_RESIDUAL) * terms) {
            LowRankIterate.Stabilized stabilized = iterate.stabilized(monitor);
            current = stabilized.iterate();
            notStable = stabilized.marginal();
        }
        return equation.check(current.x(), current.residual());
    }

    /** The verdict on what one of the methods has found. */
    Judgement judge(Checked answer) {
        Judgement judgement = judge.ofResidual(answer);
        if (notStable == null || notStable.isEmpty()) {
            return judgement.estimating(answer.error());
        }
        // The linearization is singular, and the error of a double root is the root of its residual.
        double error = Math.min(answer.error(), 10 * Math.sqrt(answer.residual() + Rounding.EPSILON));
        return semiStabilizing(judgement, notStable).estimating(error);
    }

    /** The verdict on an X from elsewhere. */
    Judgement check(SignedFactor x, Options options) {
        Checked candidate = equation.check(x);
        return judge.ofResidual(candidate, options).then(solves -> {
            Modes modes = ModeSearch.unstable(equation.closedBy(candidate.gain()), monitor);
            if (!modes.clearlyUnstable().isEmpty()) {
                return solves.rejected(RiccatiJudge.notStabilizing(modes.worst().conjugate()));
            }
            if (!modes.isEmpty()) {
                return semiStabilizing(solves, modes);
            }
            return solves.confirmed(
                            modes.isStable() ? "X is the stabilizing solution" : solves.reason(),
                            monitor.report(0).warnings())
                    .besideRefined(candidate.error(), 0, monitor);
        });
    }

    private static Judgement semiStabilizing(Judgement judgement, Modes marginal) {
        return judgement
                .confirmed("X is the semi-stabilizing solution")
                .doubted(RiccatiJudge.semiStabilizing(TimeDomain.CONTINUOUS, marginal.worst()));
    }
}
