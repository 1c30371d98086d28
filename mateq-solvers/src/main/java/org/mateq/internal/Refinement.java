package org.mateq.internal;

import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;

/** Iterative refinement with a fixed corrector, which maps a residual to the change in X that cancels it. */
public final class Refinement {
    private static final int MOST_STEPS = 8;

    private Refinement() {}

    /** Finds the correction for a residual, and need be no more accurate than the given share of it. */
    public interface Corrector {
        Matrix apply(Matrix residual, double tolerance);
    }

    /** Corrects X until the residual reaches the target or stops falling quickly. */
    public static Candidate reduceResidual(Candidate start, Corrector corrector, double target, Monitor monitor) {
        Candidate current = start;
        for (int step = 0; step < monitor.maxIterations(MOST_STEPS) && current.relativeResidual() > target; step++) {
            double reduction = Math.min(0.01, 0.1 * target / current.relativeResidual());
            Candidate next = current.movedTo(current.x().plus(corrector.apply(current.residual(), reduction)));
            monitor.step("refinement", next.relativeResidual());
            if (!(next.relativeResidual() < current.relativeResidual() / 4)) {
                return next.relativeResidual() < current.relativeResidual() ? next : current;
            }
            current = next;
        }
        return current;
    }

    /** A refined candidate, and the relative size of the last correction as an estimate of its error. */
    public record Polished(Candidate candidate, double error) {}

    /** Corrects X with residuals in extended precision, which removes the error that a small residual can hide. */
    public static Polished polish(Candidate start, UnaryOperator<Matrix> corrector, Monitor monitor) {
        Candidate current = start.precise();
        double error = Double.POSITIVE_INFINITY;
        for (int step = 0; step < monitor.maxIterations(MOST_STEPS) && error > 1e-12; step++) {
            Matrix correction = corrector.apply(current.residual());
            double size = Rounding.ratio(correction.norm(), current.x().norm());
            if (!(size < error / 2)) {
                break;
            }
            error = size;
            current = current.movedTo(current.x().plus(correction)).precise();
            monitor.step("refinement", current.relativeResidual());
        }
        return new Polished(current, error);
    }
}
