package org.mateq.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.mateq.NotConvergedException;
import org.mateq.internal.Entries;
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
        SweepIterate last =
                method == SweepMethod.REDUCED_BASIS ? reduce(b, start, progress) : iterate(b, start, progress);
        if (!(last.worst() <= tolerance)) {
            throw failure(last, shortfall(last));
        }
        SweepIterate answer = last.shortest(tolerance);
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
        String cause = "that did not reach the tolerance";
        try {
            if (cycles == null) {
                cycles = new SweepCycles(family, conditioning.rowWeights(), method, settings);
            }
            List<Double> history = new ArrayList<>();
            SweepIterate last = cycles.solve(
                    b, start, tolerance, monitor.maxIterations(MOST_CYCLES), progress.andThen(history::add));
            boolean atUsersLimit = history.size() == monitor.maxIterations(-1);
            if (last.worst() <= tolerance || !mayFallBack || atUsersLimit) {
                return last;
            }
        } catch (Breakdown breakdown) {
            cause = breakdown.getMessage();
            if (!mayFallBack) {
                throw monitor.notConverged(cause + "; try the reduced-basis method", null, Double.NaN);
            }
        }
        monitor.warn("a reduced basis took over from " + name() + ", because " + cause);
        method = SweepMethod.REDUCED_BASIS;
        cycles = null;
        monitor.resume(new Monitor.Trail(name(), monitor.trail().history()));
        return reduce(b, start, progress);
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

    private NotConvergedException failure(SweepIterate last, String cause) {
        for (int suspect : SampleResiduals.worst(last.residuals(), SUSPECTS)) {
            family.requireInvertible(suspect);
        }
        return monitor.notConverged(cause, unscaled(last.x()).stacked(), last.worst());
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
