package org.mateq.internal.lowrank;

import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.mateq.Options;
import org.mateq.internal.Correction;
import org.mateq.internal.Correction.Goal;
import org.mateq.internal.Correction.SmallResidual;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LowRankEquation.Checked;

/** Says how far a low-rank iteration must go and how short its factor may be cut, and judges any answer. */
public record LowRankJudge(LowRankEquation equation, Monitor monitor) {
    private static final int MOST_TIGHTENINGS = 5;

    /** Up to this estimated error, an answer whose residual is rounding has digits that are worth a warning. */
    private static final double ROUGH_ERROR = 1e-2;

    /** Up to this order, further steps cost so little that they are taken even where no warning is due. */
    private static final int CHEAP_ORDER = 2000;

    /** An iteration that was asked for this residual, and what it gave. */
    private record Round(double tolerance, Checked answer) {}

    private double tolerance() {
        return monitor.tolerance(LowRankEquation.DEFAULT_TOLERANCE);
    }

    /** The error that is aimed at where there is a choice, well below the one that is warned of. */
    private double wantedError() {
        return Math.max(0.1 * Rounding.TOLERABLE_ERROR, tolerance());
    }

    /**
     * Runs an iteration to the tolerance, and on while that shrinks too large an error. A small residual may hide a
     * slow mode or a small row.
     *
     * @param iteration goes on from where it stopped to the given relative residual
     */
    public Checked converge(DoubleFunction<Checked> iteration) {
        Round first = new Round(tolerance(), iteration.apply(tolerance()));
        UnaryOperator<Round> tighten = last -> {
            double share = Math.clamp(0.5 * wantedError() / last.answer.error(), 1e-8, 0.1);
            double tighter = share * last.answer.carried();
            return new Round(tighter, iteration.apply(tighter));
        };
        Goal<Round> goal = new SmallResidual<>(
                round -> Math.min(round.answer.error(), Double.MAX_VALUE), this::isLast, Double.MAX_VALUE, 2);
        Round best = new Correction("", MOST_TIGHTENINGS, 2, Monitor.silent())
                .run(first, tighten, goal)
                .best();
        return compressed(best.answer);
    }

    /** Whether the error is small, or the iteration has no steps or no residual left. */
    private boolean isLast(Round round) {
        double carried = round.answer.carried();
        double enough = equation.system().pencil().order() <= CHEAP_ORDER ? wantedError() : monitor.tolerableError();
        return !(round.answer.error() > enough && carried > 0 && carried <= round.tolerance);
    }

    /** Compresses the answer if that was asked for, or if it is wider than it is tall, as far as its accuracy allows. */
    private Checked compressed(Checked answer) {
        if (answer.factor().isEmpty() || !Double.isFinite(answer.residual())) {
            return answer;
        }
        SignedFactor x = answer.factor().get();
        boolean truncate = equation.system().settings().compression() || !x.isSemidefinite();
        if (!truncate && x.columns() <= x.z().rows()) {
            return answer;
        }
        SignedFactor orthogonal = x.compressed(0);
        double largest = orthogonal.norm();
        for (double share = tolerance(); truncate && share > 1e-24; share /= 30) {
            Checked shorter = equation.check(orthogonal.withoutColumnsBelow(Math.sqrt(share * largest)));
            if (shorter.residual() <= Math.max(0.95 * tolerance(), 1.05 * answer.residual())
                    && shorter.error() <= Math.max(wantedError(), 2 * answer.error())) {
                return shorter;
            }
        }
        return equation.check(orthogonal);
    }

    /** The verdict on an answer of ours, before its error has its say. */
    public Judgement ofResidual(Checked answer) {
        double residual = answer.residual();
        Judgement judgement = Judgement.ofResidual(residual, monitor);
        if (residual <= tolerance() || !(answer.carried() <= tolerance())) {
            return judgement;
        }
        if (equation.system().pencil().meanSolverSteps() > 0) {
            // The residual that the iteration carries assumes exact solves.
            String cause = "inexact solves keep the relative residual at " + Rounding.twoDigits(residual)
                    + "; lower the solver's tolerance, or use the direct solver";
            return judgement.accepted() ? judgement.doubted(cause) : judgement.rejected(cause);
        }
        // In a stiff system, merely rounding the right Z leaves a large residual, so the error decides.
        boolean hasDigits = !monitor.hasTolerance() && answer.error() <= ROUGH_ERROR;
        return hasDigits ? Judgement.ofResidual(0, monitor).showing(residual) : judgement;
    }

    /** The verdict on an X from elsewhere by its residual and the constraint, before its error has its say. */
    public Judgement ofResidual(Checked candidate, Options options) {
        Judgement judgement = Judgement.ofResidual(candidate.residual(), options);
        return equation.allows(candidate.factor().orElseThrow())
                ? judgement
                : judgement.rejected("Z violates the constraint");
    }
}
