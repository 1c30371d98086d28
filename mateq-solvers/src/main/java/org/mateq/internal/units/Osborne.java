package org.mateq.internal.units;

import java.util.Arrays;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * Osborne's balancing of the Hamiltonian {@code [A, b b'; c c', A']}, for all states at once, so that it takes only
 * products. The diagonal counts on both sides, which keeps a nearly triangular A from being scaled without end.
 */
final class Osborne {
    private static final int MOST_SWEEPS = 200;
    private static final double TOLERATED_RATIO = 4;
    private static final double FARTHEST = 0x1p300;

    private final Moduli links;
    private final double[] inputs;
    private final double[] outputs;
    private final double[] d;

    /** In discrete time, a step is a rate of 1 that every state has. */
    private final double leastRate;

    Osborne(TimeDomain time, Moduli links, double[] inputs, double[] outputs) {
        this.links = links;
        this.inputs = inputs;
        this.outputs = outputs;
        d = Vectors.ones(links.order());
        leastRate = time == TimeDomain.DISCRETE ? 1 : 0;
    }

    double[] factors() {
        return d;
    }

    /** The mean row sum of the balanced A, and 1 if that is zero. */
    double rate() {
        double[] inflow = links.times(d);
        double mean = leastRate + Vectors.dot(inflow, Units.inverse(d)) / d.length;
        return mean > 0 ? mean : 1;
    }

    Osborne run() {
        return run(TOLERATED_RATIO);
    }

    /** Until no state has more than so many times the flow on one side that it has on the other. */
    Osborne run(double tolerated) {
        boolean moving = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && moving; sweep++) {
            Parallel.stopIfInterrupted();
            moving = sweep(tolerated);
        }
        return this;
    }

    private boolean sweep(double tolerated) {
        double border = evenBorder();
        double[] inverse = Units.inverse(d);
        double[] inflow = links.times(d);
        double[] outflow = links.transposedTimes(inverse);
        boolean moved = false;
        for (int i = 0; i < d.length; i++) {
            double row = leastRate + inverse[i] * (inflow[i] + border * inputs[i]);
            double column = leastRate + d[i] * (outflow[i] + border * outputs[i]);
            double ratio = row / column;
            if (ratio > 0 && Double.isFinite(ratio) && (ratio > tolerated || ratio < 1 / tolerated)) {
                // Both ends of a link move at once, hence the fourth root.
                d[i] = Math.clamp(d[i] * Math.sqrt(Math.sqrt(ratio)), 1 / FARTHEST, FARTHEST);
                moved = true;
            }
        }
        return moved;
    }

    /** Gives b and c one norm by a common factor, and returns that norm; 0 if either is absent. */
    private double evenBorder() {
        double b = Vectors.norm(scaledInputs());
        double c = Vectors.norm(scaledOutputs());
        if (b == 0 || c == 0) {
            return 0;
        }
        scaleAll(Math.sqrt(b) / Math.sqrt(c));
        return Math.sqrt(b) * Math.sqrt(c);
    }

    /** Also brings up the groups of states that are driven or seen so weakly that balancing has no hold on them. */
    Osborne lifted() {
        double rate = rate();
        if (evenBorder() == 0) {
            double b = Vectors.largest(scaledInputs());
            double c = Vectors.largest(scaledOutputs());
            scaleAll(b > 0 ? b / Math.sqrt(rate) : c > 0 ? Math.sqrt(rate) / c : 1);
        }
        if (!links.isClearlyIrreducible()) {
            double[] factors = WeakGroups.factors(
                    links.in(new Units(Units.inverse(d), d)), scaledInputs(), scaledOutputs(), leastRate, rate);
            Arrays.setAll(d, i -> d[i] * factors[i]);
        }
        return this;
    }

    private void scaleAll(double factor) {
        Arrays.setAll(d, i -> Math.clamp(d[i] * factor, 1 / FARTHEST, FARTHEST));
    }

    private double[] scaledInputs() {
        return Units.each(d.length, i -> inputs[i] / d[i]);
    }

    private double[] scaledOutputs() {
        return Units.each(d.length, i -> outputs[i] * d[i]);
    }
}
