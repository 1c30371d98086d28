package org.mateq.stochastic;

import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Ladder;
import org.mateq.internal.Summary;
import org.mateq.internal.noisy.NoisySolver;
import org.mateq.linalg.Matrix;

/** The checked, mean-square stabilizing solution of a {@link StochasticCare} or a {@link StochasticDare}. */
public final class StochasticSolution implements Solution {
    private final Matrix x;
    private final Matrix gain;
    private final Report report;

    StochasticSolution(Ladder.Checked<NoisySolver.Answer> checked) {
        x = checked.answer().x();
        gain = checked.answer().gain();
        report = checked.report();
    }

    /** The solution, which is exactly Hermitian. */
    public Matrix x() {
        return x;
    }

    /** The optimal gain K, for {@code u = -K x}. */
    public Matrix gain() {
        return gain;
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("X", x()).with("K", gain()).toString();
    }
}
