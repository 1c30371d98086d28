package org.mateq.internal.meansquare;

import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mateq.NotConvergedException;
import org.mateq.internal.Candidate;
import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * When an iteration stops: at the tolerance, or where rounding keeps the residual from falling.
 *
 * @param patience how many steps without gain show that rounding has taken over
 */
public record Iteration(String stage, int mostSteps, int patience, Monitor monitor) {
    /** An iteration that runs out of steps above this residual was cut short, not stopped by rounding. */
    private static final double NEARLY_DONE = 1e-12;

    public static Iteration quadratic(String stage, Monitor monitor) {
        return new Iteration(stage, monitor.maxIterations(300), 2, monitor);
    }

    public static Iteration linear(String stage, Monitor monitor) {
        return new Iteration(stage, monitor.maxIterations(10_000), 20, monitor);
    }

    public static double target(Candidate<?> current, Monitor monitor) {
        return monitor.tolerance(Rounding.target(current.x().rows()));
    }

    /** The share of the residual that a correction may leave: no less than the target calls for. */
    public static double forcing(Candidate<?> current, Monitor monitor) {
        return Math.clamp(0.3 * target(current, monitor) / current.relativeResidual(), 1e-7, 0.01);
    }

    public <T extends Candidate<T>> T run(T start, UnaryOperator<T> step) {
        return run(start, step, _ -> false);
    }

    /** Terms that cancel within themselves can keep the relative residual large for ever. */
    private static boolean isDrowned(Candidate<?> current) {
        return current.relativeResidual() > Rounding.USABLE_RESIDUAL
                && current.residual().norm() <= current.noise()
                && current.isAtRoundingLevel();
    }

    /** The best iterate, or the first that is enough for the caller. */
    public <T extends Candidate<T>> T run(T start, UnaryOperator<T> step, Predicate<T> isEnough) {
        Predicate<T> enough = current -> current.relativeResidual() <= target(current, monitor)
                || isDrowned(current)
                || (!current.equals(start) && isEnough.test(current));
        Correction.Result<T> result = new Correction(stage, mostSteps, patience, monitor)
                .run(
                        start,
                        step,
                        new Correction.SmallResidual<>(
                                Candidate::relativeResidual, enough, Rounding.USABLE_RESIDUAL, 1));
        T best = result.best();
        return switch (result.end()) {
            case MET, STALLED -> best;
            case OUT_OF_STEPS -> outOfSteps(best);
            case OVERFLOW ->
                throw monitor.notConverged(monitor.shortfall(Double.NaN), best.x(), best.relativeResidual());
        };
    }

    private <T extends Candidate<T>> T outOfSteps(T best) {
        if (best.relativeResidual() <= NEARLY_DONE) {
            return best;
        }
        String steps = mostSteps + (mostSteps == 1 ? " step" : " steps");
        throw monitor.notConverged(stage + " did not converge in " + steps, best.x(), best.relativeResidual());
    }

    /** Runs a solver that works in scaled units, so that a failure carries the user's form of its last iterate. */
    public static <T> T inUnits(UnaryOperator<Matrix> usersX, Supplier<T> solver) {
        try {
            return solver.get();
        } catch (NotConvergedException failure) {
            throw new NotConvergedException(
                    String.valueOf(failure.getMessage()),
                    failure.lastIterate().map(usersX).orElse(null),
                    failure.report());
        }
    }
}
