package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Summary;
import org.mateq.internal.game.Game;
import org.mateq.linalg.Matrix;

/** The checked solution of a {@link StochasticHInfinity} equation. */
public final class HInfinitySolution implements Solution {
    private final Game.Saddle saddle;
    private final double gamma;
    private final Report report;

    HInfinitySolution(Game.Saddle saddle, double gamma, Report report) {
        this.saddle = saddle;
        this.gamma = gamma;
        this.report = report;
    }

    HInfinitySolution with(Report other) {
        return new HInfinitySolution(saddle, gamma, other);
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return saddle.x();
    }

    /** The gain K of the control {@code u = -K x}. */
    public Matrix gain() {
        return saddle.gains().control();
    }

    /** The gain Kv of the worst disturbance {@code v = -Kv x}. */
    public Matrix disturbanceGain() {
        return saddle.gains().disturbance();
    }

    /** The bound that K keeps on the amplification of disturbances. */
    public double gamma() {
        return gamma;
    }

    /** How it was found. The steps hold the relative change in X, or for bisection the relative gap in gamma. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("gamma", gamma())
                .with("X", x())
                .with("K", gain())
                .toString();
    }
}
