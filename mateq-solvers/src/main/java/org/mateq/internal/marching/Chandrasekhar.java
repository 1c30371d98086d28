package org.mateq.internal.marching;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.loop.Gain;
import org.mateq.internal.loop.Loop;
import org.mateq.internal.loop.Tuning;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Integrates {@code dK/ds = B'G G'} and {@code dG/ds = (F - B K)'G} from {@code K = 0} and {@code G = C'}, by the
 * classical Runge-Kutta method. {@code G G'} is the rate of change of X, which is also its algebraic Riccati residual.
 */
public final class Chandrasekhar {
    private static final int MOST_STEPS = 200_000;

    /** A G whose square is below this share of that of C is rounding. */
    private static final double EXTINCT = 1e-32;

    private final Loop loop;
    private final Matrix b;
    private final Monitor monitor;

    private record State(Matrix k, Matrix g) {
        State plus(double factor, State other) {
            return new State(k.plus(factor, other.k), g.plus(factor, other.g));
        }
    }

    public Chandrasekhar(Loop loop, Monitor monitor) {
        this.loop = loop;
        this.monitor = monitor;
        b = loop.standardInputs();
    }

    /** The error is the sum of the local errors, from two half steps, and for an infinite horizon what K may still gain. */
    public Gain solve(Matrix outputs, double horizon, Tuning tuning) {
        double tolerance = monitor.tolerance(1e-8);
        boolean fixed = tuning.step() > 0;
        State state = new State(loop.zeroGain(), outputs);
        double h = tuning.stepOr(0.1 / loop.fastest());
        double time = 0;
        double drift = 0;
        for (int step = 0; step < monitor.maxIterations(MOST_STEPS); step++) {
            double length = Math.min(h, horizon - time);
            State halves = rungeKutta(rungeKutta(state, length / 2), length / 2);
            State whole = rungeKutta(state, length);
            double share = share(halves, outputs);
            // With an end in sight the plant may be unstable, and a G that has become small may grow again.
            double weight = Double.isFinite(horizon) && share > EXTINCT ? 1 : Math.min(1, share);
            double errorOfG = Rounding.ratio(halves.g.minus(whole.g).norm(), halves.g.norm());
            // Behind a chain of integrators K starts as a high power of the time, which no step gets right.
            double errorOfK = Gain.change(halves.k, whole.k, 1e-8 * (time + length) * speed(halves));
            double local = (errorOfK + weight * errorOfG) / 15;
            if (fixed && !(local < 1e-2)) {
                throw new Breakdown("the step is too long for an explicit method on this plant");
            }
            double allowed = 1e-3 * tolerance;
            if (fixed || local <= allowed) {
                state = halves;
                time += length;
                drift += local;
                monitor.step("time step", share);
                if (Double.isFinite(horizon)) {
                    if (horizon - time <= 1e-12 * horizon) {
                        return new Gain(state.k, drift);
                    }
                } else if (share <= 0.01 * tolerance) {
                    // A slow mode with a small weight leaves a small residual, but goes on adding to K.
                    double tail =
                            share <= EXTINCT ? 0 : speed(state) * Math.max(time, 1 / loop.slowest()) / state.k.norm();
                    if (tail <= 0.1 * tolerance) {
                        return new Gain(state.k, drift + share + tail);
                    }
                }
            }
            if (!fixed) {
                h = length * (Double.isNaN(local) ? 0.2 : Math.clamp(0.8 * Math.pow(allowed / local, 0.2), 0.2, 2));
                // Beyond this, the fast modes would grow unseen until they spoil a step.
                h = Math.min(h, 2.5 / loop.fastest());
            }
        }
        throw new Breakdown("Chandrasekhar's equations had not " + (Double.isFinite(horizon) ? "reached T" : "settled")
                + " after " + monitor.maxIterations(MOST_STEPS)
                + " explicit steps; on a stiff plant, try the method adjoint");
    }

    /** A bound on the rate at which K changes. */
    private double speed(State state) {
        return b.norm() * state.g.dot(state.g);
    }

    private static double share(State state, Matrix outputs) {
        return state.g.dot(state.g) / outputs.dot(outputs);
    }

    private State rungeKutta(State start, double h) {
        State first = slope(start);
        State second = slope(start.plus(h / 2, first));
        State third = slope(start.plus(h / 2, second));
        State fourth = slope(start.plus(h, third));
        return start.plus(h / 6, first.plus(2, second).plus(2, third).plus(1, fourth));
    }

    private State slope(State state) {
        Matrix seen = b.adjoint().times(state.g);
        return new State(
                seen.times(state.g.adjoint()),
                loop.adjointTimesF(state.g).minus(state.k.adjoint().times(seen)));
    }
}
