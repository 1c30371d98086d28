package org.mateq.stochastic;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Report;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;

/** Finds the least gamma by bisection on whether the equation can be solved. */
final class GammaSearch {
    private static final double STRIDE = 4;
    private static final int MOST_STRIDES = 15;

    private final DoubleFunction<HInfinitySolution> solver;
    private final Monitor monitor;
    private @Nullable HInfinitySolution best;
    private double solved = Double.POSITIVE_INFINITY;
    private double failed;

    /** The largest gamma that was shown to be too small, as opposed to too hard. */
    private double refuted;

    GammaSearch(DoubleFunction<HInfinitySolution> solver, Monitor monitor) {
        this.solver = solver;
        this.monitor = monitor;
    }

    HInfinitySolution run(double guess, double gap) {
        attempt(guess);
        for (int k = 0; k < MOST_STRIDES && (best == null || failed == 0); k++) {
            attempt(best == null ? failed * STRIDE : solved / STRIDE);
        }
        while (best != null && failed > 0 && solved > (1 + gap) * failed) {
            attempt(Math.sqrt(solved) * Math.sqrt(failed));
        }
        if (best == null) {
            throw monitor.notConverged(
                    "no gamma up to " + Rounding.twoDigits(failed) + " could be solved for", null, Double.NaN);
        }
        if (failed == 0) {
            monitor.warn("every gamma that was tried has a solution, so the least may be 0");
        } else if (refuted < failed) {
            monitor.warn(
                    "the iteration did not converge for a slightly smaller gamma; the least is only known to exceed "
                            + refuted);
        }
        Report last = best.report();
        last.warnings().forEach(monitor::warn);
        return best.with(monitor.report(last.residual(), last.errorEstimate().orElseThrow()));
    }

    private void attempt(double gamma) {
        try {
            best = solver.apply(gamma);
            solved = gamma;
        } catch (NoSolutionException tooSmall) {
            failed = gamma;
            refuted = gamma;
        } catch (NotConvergedException tooHard) {
            failed = gamma;
        }
        monitor.step("bisection", 1 - failed / solved);
    }
}
