package org.mateq.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;

/**
 * Iterative refinement of a dense answer, which ends with an estimate of its error. The correction that the residual
 * calls for is that error, to first order; a small residual alone says little.
 */
public final class Refinement<C extends Candidate<C>> {
    /** An answer whose error is bounded by this needs no correction. */
    public static final double NEGLIGIBLE_ERROR = 1e-8;

    private static final int MOST_STEPS = 8;

    /** From this order on, residuals in extended precision cost enough to be tried last. */
    private static final int LARGE = 64;

    /** After a correction this small, the next would be lost in rounding. */
    private static final double LAST_CORRECTION = 1e-11;

    /** Rows smaller than this share may be mere cancellation: they are refined, but not warned of. */
    private static final double JUDGED_ROWS = 1e-8;

    private static final double REFINED_ROWS = 1e-24;

    /** A correction that shrinks by more than this is converging, and is no sample of noise. */
    private static final double NOISE_RANGE = 1e4;

    private final Function<C, Matrix> corrector;
    private final BiFunction<C, Matrix, C> mover;
    private final Correction loop;

    /** An answer with its estimated relative error. */
    public record Estimated<C>(C candidate, double error) {}

    /** Finds the correction for a residual, and need be no more accurate than the given share of it. */
    public interface Corrector {
        Matrix apply(Matrix residual, double tolerance);
    }

    /** An iterate with its correction, measured on the rows that are judged and on all. */
    private record Probed<C>(C candidate, Matrix correction, double judged, double fine) {}

    /** The best iterate of a run, and the size to take for its correction. */
    private record Run<C>(Probed<C> best, boolean converged, double error, int steps) {}

    /** With a linearization at each iterate, and a way to move along its correction, as in Newton's method. */
    public Refinement(Function<C, Matrix> corrector, BiFunction<C, Matrix, C> mover, Correction loop) {
        this.corrector = corrector;
        this.mover = mover;
        this.loop = loop;
    }

    /** With one solver for all corrections. */
    public static <C extends Candidate<C>> Refinement<C> by(UnaryOperator<Matrix> solver, Monitor monitor) {
        return new Refinement<>(candidate -> solver.apply(candidate.residual()), Candidate::plus, steps(monitor));
    }

    private static Correction steps(Monitor monitor) {
        return new Correction("refinement", monitor.maxIterations(MOST_STEPS), 1, monitor);
    }

    /** Corrects X until the residual reaches the target or stops falling quickly. */
    public static <C extends Candidate<C>> C reduceResidual(
            C start, Corrector corrector, double target, Monitor monitor) {
        UnaryOperator<C> step = current -> {
            double reduction = Math.min(0.01, 0.1 * target / current.relativeResidual());
            return current.plus(corrector.apply(current.residual(), reduction));
        };
        return steps(monitor)
                .run(
                        start,
                        step,
                        Correction.SmallResidual.of(Candidate::relativeResidual, target, Double.POSITIVE_INFINITY, 4))
                .best();
    }

    /** How the error of an answer is measured. */
    public static double errorOf(Candidate<?> candidate, Matrix change) {
        return errorOf(candidate.grading(), change);
    }

    public static double errorOf(Grading grading, Matrix change) {
        return grading.above(JUDGED_ROWS).measure(change);
    }

    /** The same for a matrix that is derived from an answer, such as a gain. */
    public static double errorOf(Matrix derived, Matrix change) {
        return errorOf(Grading.of(derived, JUDGED_ROWS), change);
    }

    /** A bound on the error in every row, from one on the norm of the inverse of the linearization. */
    public static double bound(Candidate<?> candidate, double inverseNorm) {
        return Rounding.ratio(
                normOfError(candidate, inverseNorm),
                candidate.grading().above(REFINED_ROWS).least());
    }

    private static double normOfError(Candidate<?> candidate, double inverseNorm) {
        return inverseNorm * (candidate.residual().norm() + candidate.noise());
    }

    /** The error of an answer that is to stay as it is. */
    public static <C extends Candidate<C>> Estimated<C> estimate(
            C answer, UnaryOperator<Matrix> solver, double inverseNorm) {
        double bound = Rounding.ratio(
                normOfError(answer, inverseNorm),
                answer.grading().above(JUDGED_ROWS).least());
        if (bound <= NEGLIGIBLE_ERROR) {
            return new Estimated<>(answer, bound);
        }
        Matrix correction = solver.apply(answer.precise().residual());
        return new Estimated<>(answer, 2 * errorOf(answer, correction) + Rounding.EPSILON);
    }

    /** As {@link #polish}, but as cheaply as a bound on the norm of the inverse of the linearization allows. */
    public Estimated<C> finish(C start, double inverseNorm) {
        double enough = Math.max(NEGLIGIBLE_ERROR, loop.monitor().tolerance(0));
        double bound = bound(start, inverseNorm);
        if (bound <= enough) {
            return new Estimated<>(start, bound);
        }
        double normwise =
                Rounding.ratio(normOfError(start, inverseNorm), start.x().maxNorm());
        if (start.x().rows() >= LARGE && normwise <= enough) {
            // Only the small rows are in doubt, and an ordinary residual is accurate row by row.
            Run<C> plain = run(start, UnaryOperator.identity(), enough);
            if (plain.converged) {
                return new Estimated<>(plain.best.candidate, normwise + 2 * plain.best.judged);
            }
        }
        return polish(start);
    }

    /** Corrects X with residuals in extended precision, which removes the error that a small residual can hide. */
    public Estimated<C> polish(C start) {
        Monitor monitor = loop.monitor();
        Run<C> result = run(start, Candidate::precise, Math.max(LAST_CORRECTION, 0.1 * monitor.tolerance(0)));
        Probed<C> best = result.best();
        // Newton's steps halve at a double root, where the error is twice the correction.
        double error = 2 * result.error + Rounding.EPSILON;
        if (!result.converged || best.judged <= 4 * Rounding.EPSILON) {
            return new Estimated<>(best.candidate, error);
        }
        C last = best.candidate.plus(best.correction);
        monitor.step(loop.stage(), last.relativeResidual());
        // An answer that needed several corrections is ill-conditioned, and one small correction may be luck.
        return new Estimated<>(last, result.steps > 1 ? Math.max(error, 2 * probed(last.precise()).judged) : error);
    }

    private Run<C> run(C start, UnaryOperator<C> precision, double target) {
        List<Double> sizes = new ArrayList<>();
        Function<C, Probed<C>> probe = candidate -> {
            Probed<C> probed = probed(precision.apply(candidate));
            sizes.add(probed.judged);
            return probed;
        };
        Correction.Result<Probed<C>> result = loop.run(
                probe.apply(start),
                current -> probe.apply(mover.apply(current.candidate, current.correction)),
                new SmallError<>(target));
        return new Run<>(
                result.best(),
                result.end() == Correction.End.MET,
                withNeighbours(sizes, sizes.indexOf(result.best().judged)),
                sizes.size());
    }

    /** Once corrections are mostly noise, the least of them is merely the luckiest, and those beside it tell more. */
    private static double withNeighbours(List<Double> sizes, int best) {
        double least = sizes.get(best);
        double before = best > 0 && sizes.get(best - 1) <= NOISE_RANGE * least ? sizes.get(best - 1) : 0;
        double after = best + 1 < sizes.size() ? sizes.get(best + 1) : 0;
        return Math.max(least, Math.max(before, after));
    }

    private Probed<C> probed(C candidate) {
        if (candidate.residual().norm() == 0) {
            return new Probed<>(candidate, candidate.residual(), 0, 0);
        }
        Matrix correction = corrector.apply(candidate);
        Grading grading = candidate.grading();
        return new Probed<>(
                candidate,
                correction,
                grading.above(JUDGED_ROWS).measure(correction),
                grading.above(REFINED_ROWS).measure(correction));
    }

    private record SmallError<C extends Candidate<C>>(double target) implements Correction.Goal<Probed<C>> {
        /** The small rows only break a tie. Between iterates without a correct digit, the residual decides. */
        @Override
        public double error(Probed<C> iterate) {
            return iterate.judged < 1 ? iterate.judged + 1e-10 * Math.min(1, iterate.fine) : 1 + shown(iterate);
        }

        @Override
        public boolean isMet(Probed<C> iterate) {
            return iterate.judged <= target && iterate.fine <= Math.max(target, NEGLIGIBLE_ERROR);
        }

        /** Far from the solution, or at a double root in 0, the correction shrinks no faster than X does. */
        @Override
        public boolean gains(Probed<C> next, Probed<C> last, Probed<C> best) {
            boolean shrinks = next.judged > target && next.correction.norm() < 0.7 * last.correction.norm();
            boolean nears = next.judged > 1e-3
                    && next.candidate.residual().norm()
                            < 0.9 * last.candidate.residual().norm();
            boolean arrives = next.judged <= target && best.judged > target;
            return shrinks || nears || arrives || next.fine < 0.3 * best.fine;
        }

        @Override
        public double shown(Probed<C> iterate) {
            return iterate.candidate.relativeResidual();
        }
    }
}
