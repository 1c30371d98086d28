package org.mateq.reduction;

import java.util.function.DoubleFunction;
import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.Adi;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Splits off the few modes of a large system that are not stable, and finds thin factors for the rest by ADI. Those
 * modes are taken out of B and C, and then moved to the left by a low-rank update, which changes no response.
 */
final class LowRankGramians {
    /** The small Hankel values need more digits than a Gramian alone would. */
    private static final double TOLERANCE = 1e-13;

    private static final int MOST_ROUNDS = 30;
    private static final int MOST_TIGHTENINGS = 4;
    private static final double TIGHTENING = 1e-3;

    private final Monitor monitor;
    private ShiftedSystem system;
    private Matrix b;
    private Matrix c;
    private Summand unstable;

    private LowRankGramians(Transfer transfer, Monitor monitor) {
        this.monitor = monitor;
        system = transfer.system();
        b = transfer.b();
        c = transfer.c();
        unstable = new Summand(Matrix.zeros(0, 0), Matrix.zeros(0, b.columns()), Matrix.zeros(c.rows(), 0));
    }

    static Gramians of(Transfer transfer, Monitor monitor) {
        LowRankGramians split = new LowRankGramians(transfer, monitor);
        for (int round = 0; split.splitOffModes(); round++) {
            if (round == MOST_ROUNDS) {
                throw new Breakdown("unstable modes remain after " + MOST_ROUNDS + " rounds of splitting them off");
            }
        }
        Gramians gramians = split.gramians();
        if (!(gramians.error() < Transfer.HOPELESS)) {
            monitor.requireUsable(gramians.residual(), null);
        }
        return gramians;
    }

    private boolean splitOffModes() {
        Modes right = ModeSearch.unstable(system, monitor);
        if (right.isEmpty()) {
            return false;
        }
        Matrix massTimes = system.pencil().timesE(right.basis());
        Matrix left = ModeSearch.dualOf(right, system);
        Matrix dual = Lu.of(left.adjoint().times(massTimes)).solve(left.adjoint());
        Matrix coordinates = system.pencil().adjointTimesE(dual.adjoint());
        Summand part = new Summand(right.dynamics(), dual.times(b), c.times(right.basis()));
        unstable = unstable.plus(part);
        b = rest(b, massTimes.times(part.b()));
        c = rest(c, part.c().times(coordinates.adjoint()));
        double distance = 2.7 * right.dynamics().norm() + system.slowest();
        system = system.plus(massTimes.times(-distance), coordinates);
        return true;
    }

    /** The difference, unless it is only rounding, whose Gramian could have no correct digit. */
    private static Matrix rest(Matrix whole, Matrix part) {
        Matrix rest = whole.minus(part);
        return rest.norm() <= 64 * Rounding.EPSILON * whole.norm() ? rest.times(0) : rest;
    }

    /** Where B or C is huge in fast modes, as with a penalty, even this tolerance leaves the slow ones inaccurate. */
    private Gramians gramians() {
        DoubleFunction<LowRankEquation.Checked> reach = iteration(system, b, "controllability");
        DoubleFunction<LowRankEquation.Checked> sight = iteration(system.adjoint(), c.adjoint(), "observability");
        DoubleFunction<Round> to =
                tolerance -> new Round(tolerance, of(reach.apply(tolerance), sight.apply(tolerance)));
        Correction.Goal<Round> goal = Correction.SmallResidual.of(
                round -> round.gramians.error(), monitor.tolerableError(), Double.MAX_VALUE, 2);
        return new Correction("", MOST_TIGHTENINGS, 1, Monitor.silent())
                .run(to.apply(monitor.tolerance(TOLERANCE)), last -> to.apply(TIGHTENING * last.tolerance), goal)
                .best()
                .gramians;
    }

    private record Round(double tolerance, Gramians gramians) {}

    private Gramians of(LowRankEquation.Checked reachable, LowRankEquation.Checked observable) {
        Matrix z = reachable.factor().orElseThrow().z();
        Matrix massTimes = system.pencil().timesE(z);
        Matrix sight = observable.factor().orElseThrow().z();
        // What each Gramian lacks counts as far as the other one, or what that lacks, sees it.
        SignedFactor unreached =
                reachable.lack().with(system.pencil().timesE(reachable.lack().z()));
        SignedFactor unseen = observable.lack();
        double lost = seenBy(sight, unreached) + seenBy(massTimes, unseen) + Math.abs(unreached.dot(unseen));

        double error = Rounding.ratio(lost, seenBy(sight, SignedFactor.of(massTimes)));
        double residual = Math.max(reachable.residual(), observable.residual());
        return new Gramians(unstable, system.pencil()::timesA, b, c, z, massTimes, sight, residual, error);
    }

    /** The norm of {@code Z'X Z}. */
    private static double seenBy(Matrix z, SignedFactor x) {
        return x.with(z.adjoint().times(x.z())).norm();
    }

    private DoubleFunction<LowRankEquation.Checked> iteration(ShiftedSystem oriented, Matrix w, String stage) {
        DoubleFunction<LowRankEquation.Checked> adi =
                Adi.iteration(LowRankEquation.lyapunov(oriented, oriented.project(w)), stage, monitor);
        return tolerance -> {
            LowRankEquation.Checked answer = adi.apply(tolerance);
            if (!(answer.residual() <= monitor.tolerance(Rounding.USABLE_RESIDUAL)) && !isRounding(answer)) {
                throw monitor.notConverged(
                        monitor.shortfall(answer.residual()) + " for the " + stage + " Gramian",
                        null,
                        answer.residual());
            }
            return answer;
        };
    }

    /** Whether the iteration has converged by exact solves, so that rounding alone makes the residual large. */
    private boolean isRounding(LowRankEquation.Checked answer) {
        return !monitor.hasTolerance()
                && answer.carried() <= Rounding.USABLE_RESIDUAL
                && Double.isFinite(answer.error())
                && system.pencil().meanSolverSteps() == 0;
    }
}
