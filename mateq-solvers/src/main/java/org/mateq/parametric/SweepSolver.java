package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Entries;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/** Solves {@code F(X) = B} for one right side after another, checks each answer, and finds the cause of a failure. */
final class SweepSolver {
    private static final int MOST_CYCLES = 50;

    /** So many of the worst samples are factored after a failure, to see whether one is singular. */
    private static final int SUSPECTS = 3;

    private static final int PROBES = 4;

    private final Conditioning conditioning;
    private final AffineFamily family;
    private final SweepSettings settings;
    private final Monitor monitor;
    private final double tolerance;
    private final boolean mayFallBack;

    private SweepMethod method;
    private @Nullable SweepCycles cycles;
    private boolean warned;
    private boolean atUsersLimit;

    SweepSolver(AffineFamily family, SweepMethod method, SweepSettings settings, Monitor monitor) {
        conditioning = new Conditioning(family);
        this.family = conditioning.family(family);
        this.settings = settings;
        this.monitor = monitor;
        tolerance = monitor.tolerance(Rounding.USABLE_RESIDUAL);
        mayFallBack = method == SweepMethod.AUTO;
        this.method = mayFallBack ? SweepMethod.RESTARTED_GMRES : method;
        monitor.begin(name());
    }

    /** That of the method now at work. */
    String name() {
        return Monitor.nameOf(method);
    }

    /** The guess may have rank 0. */
    SweepSolution solve(Factors rightSide, Factors guess, DoubleConsumer progress) {
        Factors b = conditioning.rightSide(rightSide);
        Factors start = b.norm() == 0 ? b.range(0, 0) : conditioning.unknown(guess);
        Ladder<SweepIterate> ladder =
                new Ladder<>(monitor, this::judge, last -> unscaled(last.x()).stacked());
        if (method == SweepMethod.REDUCED_BASIS) {
            ladder.resume(name(), () -> reduce(b, start, progress));
        } else {
            ladder.resume(name(), () -> iterate(b, start, progress));
            if (mayFallBack && !atUsersLimit && !ladder.hasAnswer()) {
                monitor.warn("a reduced basis took over from " + name() + ", because " + ladder.cause());
                method = SweepMethod.REDUCED_BASIS;
                cycles = null;
                ladder.resume(name(), () -> reduce(b, start, progress));
            }
        }
        SweepIterate answer = ladder.answer(() -> ladder.nearest().ifPresent(this::requireInvertible))
                .shortest(tolerance);
        warnOfError(b, answer);
        return new SweepSolution(unscaled(answer.x()), answer.residuals(), monitor.report(answer.worst()));
    }

    private SweepIterate reduce(Factors b, Factors start, DoubleConsumer progress) {
        int maxRank =
                (int) Math.min(settings.maxRank(), (long) start.rank() + monitor.maxIterations(settings.maxRank()));
        // The margin is for the rounding of the last compression.
        return ReducedBasis.solve(family, b, start, 0.99 * tolerance, maxRank, progress);
    }

    private SweepIterate iterate(Factors b, Factors start, DoubleConsumer progress) {
        atUsersLimit = false;
        try {
            if (cycles == null) {
                cycles = new SweepCycles(family, conditioning.rowWeights(), method, settings);
            }
            List<Double> history = new ArrayList<>();
            SweepIterate last = cycles.solve(
                    b, start, tolerance, monitor.maxIterations(MOST_CYCLES), progress.andThen(history::add));
            atUsersLimit = history.size() == monitor.maxIterations(-1);
            return last;
        } catch (Breakdown breakdown) {
            throw mayFallBack ? breakdown : new Breakdown(breakdown.getMessage() + "; try the reduced-basis method");
        }
    }

    private Judgement judge(SweepIterate last) {
        Judgement judgement = Judgement.ofResidual(last.worst(), monitor);
        boolean goesOn = mayFallBack && !atUsersLimit && cycles != null;
        return judgement.accepted()
                ? judgement
                : judgement.rejected(goesOn ? "that did not reach the tolerance" : shortfall(last));
    }

    private String shortfall(SweepIterate last) {
        String finding = " at " + family.describe(last.worstSample()) + " " + monitor.shortfall(last.worst());
        int rank = last.x().rank();
        if (rank >= settings.maxRank()) {
            return "the rank stalled at its limit of " + rank + ":" + finding;
        }
        double rounding =
                Rounding.EPSILON * last.x().left().norm() / last.check().scale();
        if (last.worst() <= 100 * rounding / Math.sqrt(last.residuals().length)) {
            return "rounding errors stalled the iteration at rank " + rank + ":" + finding;
        }
        return name() + " stalled or ran out of iterations at rank " + rank + ":" + finding
                + (cycles == null ? "" : "; split the range of the parameters, or use the reduced-basis method");
    }

    private void requireInvertible(SweepIterate last) {
        for (int suspect : SampleResiduals.worst(last.residuals(), SUSPECTS)) {
            family.requireInvertible(suspect);
        }
    }

    /** Rows of very different scales can hide a large error behind a small residual; a solve with it shows that. */
    private void warnOfError(Factors b, SweepIterate answer) {
        Factors x = answer.x();
        if (warned || x.rank() == 0) {
            return;
        }
        Matrix probes = Entries.probe(x.right().rows(), PROBES);
        Matrix residual = b.times(probes).minus(family.apply(x).times(probes));
        Matrix correction =
                cycles == null ? family.factor(answer.worstSample()).solve(residual) : cycles.precondition(residual);
        double error = conditioning.restored(correction).norm()
                / unscaled(x).times(probes).norm();
        warned = error > Math.sqrt(tolerance);
        if (warned) {
            monitor.warn("the residuals are small, but the relative error in X is about " + Rounding.twoDigits(error)
                    + "; scale the rows of the system alike, or lower the tolerance");
        }
    }

    private Factors unscaled(Factors x) {
        return new Factors(conditioning.restored(x.left()), x.right());
    }
}
