package org.mateq.internal.game;

import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/**
 * Sun and Jia's double loop for the H-infinity equation. The inner loop finds the best control against the present
 * disturbance by policy iteration, and the outer loop the worst disturbance for its cost. It sees the system only
 * through a referee, which may know a model, or data, or a model with errors.
 */
public final class Game {
    private static final int MOST_STEPS = 200;
    private static final double DEFAULT_CHANGE = 1e-9;

    /** Below this relative change, one that no longer shrinks is rounding. */
    private static final double ROUNDING_CHANGE = 1e-6;

    /** A cost this many times that without disturbance counts as unbounded. */
    private static final double LARGEST_GROWTH = 1e8;

    /** The policies {@code u = -K x} and {@code v = -Kv x}. */
    public record Gains(Matrix control, Matrix disturbance) {}

    /** The cost X of two policies, with {@code B'X + sum Bi'X Ai}, {@code Bv'X} and {@code sum Bi'X Bi}. */
    record Value(Matrix x, Matrix controlSlope, Matrix disturbanceSlope, Matrix curvature) {}

    interface Referee {
        /** The value of stabilizing policies under this running weight on x. */
        Value evaluate(Gains gains, Matrix weight);

        /** Stabilizing policies whose disturbance is the wanted one, or on the way to it; nothing if there are none. */
        Optional<Gains> admit(Gains last, Matrix disturbance);
    }

    public record Saddle(Matrix x, Gains gains) {}

    private final Referee referee;
    private final Matrix q;
    private final Matrix r;
    private final double gamma;
    private final Monitor monitor;

    public Game(Referee referee, Matrix q, Matrix r, double gamma, Monitor monitor) {
        this.referee = referee;
        this.q = q;
        this.r = r;
        this.gamma = gamma;
        this.monitor = monitor;
    }

    public static double requireGamma(double gamma) {
        if (!(gamma > 0 && Double.isFinite(gamma * gamma))) {
            throw new BadInputException("gamma must be positive and finite, but is " + gamma);
        }
        return gamma;
    }

    /** Plays from a stabilizing control and no disturbance. The costs increase to the solution, if there is one. */
    public Saddle play(Gains start) {
        Value value = bestResponse(start);
        double firstSize = value.x.norm();
        Gains gains = new Gains(controlFor(value), start.disturbance);
        double lastChange = Double.POSITIVE_INFINITY;
        int mostSteps = monitor.maxIterations(MOST_STEPS);
        for (int step = 0; step < mostSteps; step++) {
            Matrix worst = disturbanceFor(value);
            gains = referee.admit(gains, worst)
                    .orElseThrow(
                            () -> tooSmall("no gain keeps the loop mean-square stable against the worst disturbance"));
            Value next = bestResponse(gains);
            double shortfall = Rounding.ratio(worst.minus(gains.disturbance).norm(), worst.norm());
            double change = Math.max(shortfall, change(value, next));
            value = next;
            gains = new Gains(controlFor(value), gains.disturbance);
            monitor.step("outer loop", change);
            if (value.x.norm() > LARGEST_GROWTH * firstSize) {
                throw tooSmall("the cost of the worst disturbance grows without bound");
            }
            if (isSettled(change, lastChange)) {
                return new Saddle(value.x, new Gains(gains.control, disturbanceFor(value)));
            }
            lastChange = change;
        }
        throw monitor.notConverged(
                "policy iteration did not converge in " + mostSteps + " steps; gamma may be too small",
                value.x,
                Double.NaN);
    }

    private Value bestResponse(Gains start) {
        Value value = referee.evaluate(start, weight(start));
        double lastChange = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            Parallel.stopIfInterrupted();
            Gains gains = new Gains(controlFor(value), start.disturbance);
            Value next = referee.evaluate(gains, weight(gains));
            double change = change(value, next);
            if (isSettled(change, lastChange)) {
                return next;
            }
            value = next;
            lastChange = change;
        }
        throw monitor.notConverged(
                "the inner loop of policy iteration did not settle; gamma may be too small", value.x, Double.NaN);
    }

    /** The running weight, which is indefinite. */
    public Matrix weight(Gains gains) {
        Matrix effort = gains.control.adjoint().times(r).timesHermitian(gains.control);
        return q.plus(effort).plus(-gamma * gamma, gains.disturbance.adjoint().timesHermitian(gains.disturbance));
    }

    private Matrix controlFor(Value value) {
        return Lu.of(r.plus(value.curvature)).solve(value.controlSlope);
    }

    private Matrix disturbanceFor(Value value) {
        return value.disturbanceSlope.times(-1 / (gamma * gamma));
    }

    private static double change(Value before, Value after) {
        double change = Rounding.ratio(after.x.minus(before.x).norm(), after.x.norm());
        if (Double.isNaN(change)) {
            throw new Breakdown("policy iteration overflowed the range of double precision");
        }
        return change;
    }

    private boolean isSettled(double change, double lastChange) {
        return change <= monitor.tolerance(DEFAULT_CHANGE) || (change <= ROUNDING_CHANGE && change >= lastChange);
    }

    NoSolutionException tooSmall(String why) {
        return new NoSolutionException("gamma = " + gamma + " is too small: " + why);
    }
}
