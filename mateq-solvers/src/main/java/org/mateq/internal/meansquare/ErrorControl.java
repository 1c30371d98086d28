package org.mateq.internal.meansquare;

import java.util.function.Function;
import org.mateq.internal.Candidate;
import org.mateq.internal.Correction;
import org.mateq.internal.Judgement;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.IterativeSolution;

/** The error of an answer whose corrections take GMRES, and so cost too much to be made without need. */
public final class ErrorControl {
    /** Enough for the corrections at a double root, which only halve, to show where they lead. */
    private static final int MOST_STEPS = 16;

    /** From this order on, an answer that needs no warning is left as it is. */
    private static final int LARGE = 32;

    private static final double FINEST_SHARE = 1e-10;

    /** Refinement stalls where its solves have no correct digit, and their size is then only a hint of the error. */
    private static final double STALLED_MARGIN = 20;

    private ErrorControl() {}

    /** The error up to which an answer of this order is not worth correcting. */
    public static double enough(int order, Monitor monitor) {
        return order >= LARGE || monitor.hasTolerance() ? monitor.tolerableError() / 2 : Refinement.NEGLIGIBLE_ERROR;
    }

    /** Bounds the error, or else estimates it by a rough correction, or else refines the answer. */
    public static <C extends Candidate<C>> Estimated<C> finish(
            C answer, Function<C, Splitting> derivative, double inverseNorm, Monitor monitor) {
        double enough = enough(answer.x().rows(), monitor);
        double bound = Refinement.bound(answer, inverseNorm);
        if (bound <= enough) {
            return new Estimated<>(answer, bound);
        }
        if (enough > Refinement.NEGLIGIBLE_ERROR) {
            Estimated<C> estimate = estimate(answer, derivative, inverseNorm, enough);
            if (estimate.error() <= enough) {
                return estimate;
            }
        }
        return polish(answer, derivative, monitor);
    }

    /** What the rough correction leaves of the residual is covered by the bound. */
    private static <C extends Candidate<C>> Estimated<C> estimate(
            C answer, Function<C, Splitting> derivative, double inverseNorm, double enough) {
        Matrix worst = Matrix.identity(answer.x().rows())
                .times(inverseNorm * (answer.residual().norm() + answer.noise()));
        double bound = Refinement.errorOf(answer, worst);
        if (bound <= enough || !Double.isFinite(bound)) {
            return new Estimated<>(answer, bound);
        }
        double share = Math.clamp(enough / 2 / bound, FINEST_SHARE, 0.1);
        IterativeSolution correction =
                derivative.apply(answer).solve(answer.precise().residual(), share);
        return new Estimated<>(answer, 2 * Refinement.errorOf(answer, correction.x()) + correction.residual() * bound);
    }

    public static <C extends Candidate<C>> Estimated<C> polish(
            C answer, Function<C, Splitting> derivative, Monitor monitor) {
        Function<C, Matrix> corrector = iterate -> correction(derivative.apply(iterate), iterate.residual());
        Correction steps = new Correction("refinement", MOST_STEPS, 1, monitor);
        Estimated<C> refined = new Refinement<C>(corrector, Candidate::plus, steps).polish(answer);
        boolean stalled = refined.error() > Math.max(Refinement.NEGLIGIBLE_ERROR, monitor.tolerance(0));
        return stalled ? new Estimated<>(refined.candidate(), STALLED_MARGIN * refined.error()) : refined;
    }

    /** A correction that GMRES gave up on would pass for a small error. */
    public static Matrix correction(Splitting derivative, Matrix residual) {
        IterativeSolution correction = derivative.solve(residual, FINEST_SHARE);
        if (!(correction.residual() < 0.1)) {
            throw new Breakdown("the equation is too ill-conditioned for the error of X to be estimated");
        }
        return correction.x();
    }

    /** The verdict on a candidate from elsewhere, by its distance from what refinement makes of it. */
    public static <C extends Candidate<C>> Judgement besideRefined(
            Judgement judgement, C given, Function<C, Splitting> derivative, Monitor monitor) {
        try {
            Estimated<C> refined = polish(given, derivative, Monitor.silent());
            double distance = Refinement.errorOf(
                    refined.candidate(), refined.candidate().x().minus(given.x()));
            return judgement.besideRefined(distance, refined.error(), monitor);
        } catch (Breakdown illConditioned) {
            return judgement.estimating(Double.POSITIVE_INFINITY);
        }
    }
}
