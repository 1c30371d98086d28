package org.mateq.parametric;

import java.util.Optional;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;

/** Raises the rank until the stopping rule is met, and checks the answer. */
final class GalerkinSolver {
    private static final int MOST_STEPS = 2000;
    private static final int SMALLEST_BLOCK = 4;

    /** The fewest pairs that must fail to gain a tenth before the iteration counts as stalled. */
    private static final int PATIENCE = 30;

    /** No residual below this is asked for on account of the error. */
    private static final double FINEST = 1e-14;

    private final GalerkinJudge judge;
    private final AlternatingMinimization moves;
    private final GalerkinResidual residual;
    private final GalerkinMethod method;
    private final GalerkinSettings settings;
    private final Monitor monitor;
    private final double tolerance;
    private final int fullRank;

    private Factors u;
    private int added;

    /** What the stopping rule measures: the estimated residual, or the change. */
    private double error = 1;

    /** By how much a pair of the last step lowered the logarithm of the error. */
    private double rate;

    /** The error at which an answer is tried; lower than the tolerance, since an estimate may be too small. */
    private double aim;

    GalerkinSolver(GalerkinJudge judge, GalerkinMethod method, GalerkinSettings settings, Monitor monitor) {
        Energy energy = judge.energy();
        this.judge = judge;
        this.method = method == GalerkinMethod.AUTO ? GalerkinMethod.BLOCK : method;
        this.settings = settings;
        this.monitor = monitor;
        moves = new AlternatingMinimization(energy, this.method, settings);
        residual = new GalerkinResidual(energy);
        tolerance = monitor.tolerance(Rounding.USABLE_RESIDUAL);
        aim = stopsOnChange() ? tolerance : 0.85 * tolerance;
        u = energy.b().range(0, 0);
        fullRank = Math.min(u.left().rows(), u.right().rows());
    }

    GalerkinSolution solve() {
        String name = Monitor.nameOf(method);
        monitor.begin(name);
        if (residual.estimate(u) == 0 && residual.exact(u) == 0) {
            return new GalerkinSolution(u, monitor.report(0, 0));
        }
        double best = Double.POSITIVE_INFINITY;
        int addedAtBest = 0;
        for (int step = 1; step <= monitor.maxIterations(MOST_STEPS); step++) {
            advance(step);
            monitor.step(name, error);
            Optional<GalerkinSolution> answer = error <= aim ? answer() : Optional.empty();
            if (answer.isPresent()) {
                return answer.get();
            }
            if (error < 0.9 * best) {
                best = error;
                addedAtBest = added;
            }
            if (u.rank() >= settings.maxRank() && u.rank() < fullRank) {
                return unfinished("the rank stalled at its limit of " + u.rank());
            }
            if (added - addedAtBest > Math.max(PATIENCE, Math.max(3.0 * settings.updateInterval(), u.rank() / 2.0))) {
                return unfinished("the iteration stalled at rank " + u.rank());
            }
        }
        return unfinished("the iterations ran out at rank " + u.rank());
    }

    private void advance(int step) {
        Factors previous = u;
        Factors pairs = moves.newPairs(u, added, method == GalerkinMethod.BLOCK ? blockSize() : 1);
        added += pairs.rank();
        u = u.plus(pairs);
        if (u.rank() > fullRank) {
            u = u.truncated(0, fullRank);
        }
        if (moves.enhancesAt(step)) {
            u = moves.enhanced(u);
        }
        double last = error;
        if (stopsOnChange()) {
            error = relative(moves.enhancesAt(step) ? u.plus(-1, previous) : pairs);
            if (error <= aim && method != GalerkinMethod.RANK_ONE) {
                // A small step may be a poor one, which an enhancement would show.
                u = moves.enhanced(u);
                error = relative(u.plus(-1, previous));
            }
        } else {
            error = residual.estimate(u);
        }
        rate = Math.log(last / error) / pairs.rank();
    }

    /** Half as many pairs again, or fewer if those should be enough at the present rate. */
    private int blockSize() {
        double needed = rate > 0 ? 1.5 * Math.log(error / aim) / rate : fullRank;
        int size = (int) Math.max(SMALLEST_BLOCK, Math.min(needed, u.rank() / 2.0));
        return Math.min(size, settings.maxRank() < fullRank ? settings.maxRank() - u.rank() : fullRank);
    }

    private double relative(Factors change) {
        return Rounding.ratio(change.norm(), u.norm());
    }

    private Optional<GalerkinSolution> answer() {
        Factors ordered = u.truncated(0, fullRank);
        Factors answer = stopsOnChange() ? ordered : ordered.shortest(leading -> residual.estimate(leading) <= aim);
        double exact = residual.exact(answer);
        if (!stopsOnChange() && !(exact <= tolerance)) {
            aim *= 0.9 * tolerance / exact;
            return Optional.empty();
        }
        double users = judge.usersResidual(answer, exact);
        double estimate = judge.error(answer);
        double excess = Math.max(users / tolerance, estimate / monitor.tolerableError());
        if (!stopsOnChange() && excess > 1 && aim > FINEST) {
            aim = Math.max(FINEST, 0.7 * Math.min(aim, exact) / excess);
            return Optional.empty();
        }
        if (stopsOnChange() && users > tolerance) {
            monitor.warn("the tolerance bounds the last change, not the residual, which is " + Rounding.twoDigits(users)
                    + ", or the error, which is about " + Rounding.twoDigits(estimate));
            return Optional.of(new GalerkinSolution(
                    judge.inUsersUnits(answer), monitor.report(users, estimate, Double.POSITIVE_INFINITY)));
        }
        return Optional.of(new GalerkinSolution(judge.inUsersUnits(answer), monitor.report(users, estimate)));
    }

    private GalerkinSolution unfinished(String cause) {
        Factors last = u.truncated(0, fullRank);
        double exact = residual.exact(last);
        double users = judge.usersResidual(last, exact);
        if (Rounding.excused(users, exact) <= tolerance) {
            return new GalerkinSolution(judge.inUsersUnits(last), monitor.report(users, judge.error(last)));
        }
        throw monitor.notConverged(
                cause + ": " + monitor.shortfall(users),
                judge.inUsersUnits(last).stacked(),
                users);
    }

    private boolean stopsOnChange() {
        return settings.stoppingRule() == StoppingRule.CHANGE;
    }
}
