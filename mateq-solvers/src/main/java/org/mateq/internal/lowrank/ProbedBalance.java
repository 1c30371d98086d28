package org.mateq.internal.lowrank;

import java.util.Arrays;
import org.mateq.internal.Entries;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;

/**
 * Balances a pencil whose entries cannot be seen, as those that algebraic equations add cannot. The lengths of the rows
 * and columns of A come from products with random vectors.
 */
final class ProbedBalance {
    private static final int PROBES = 8;
    private static final int MOST_SWEEPS = 60;

    /** Well above what chance makes of two equal lengths. */
    private static final double TOLERATED_RATIO = 8;

    private ProbedBalance() {}

    /** Units near these, which make E like the identity, in which no state has much more flow on one side. */
    static Units of(LargePencil pencil, Units start) {
        Matrix probes = Entries.probe(pencil.order(), PROBES);
        Units units = start;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            Parallel.stopIfInterrupted();
            LargePencil scaled = new ScaledPencil(pencil, units);
            double[] factors = factors(
                    Entries.columnNorms(scaled.timesA(probes).adjoint()),
                    Entries.columnNorms(scaled.adjointTimesA(probes).adjoint()));
            if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
                break;
            }
            units = units.times(factors);
        }
        return units;
    }

    /** A typical rate counts on both sides, so that links which are weak already stay as they are. */
    private static double[] factors(double[] inflow, double[] outflow) {
        double[] rates = new double[inflow.length];
        Arrays.setAll(rates, i -> Math.sqrt(inflow[i]) * Math.sqrt(outflow[i]));
        Arrays.sort(rates);
        double typical = rates[rates.length / 2];
        double[] factors = new double[inflow.length];
        for (int i = 0; i < factors.length; i++) {
            double ratio = (inflow[i] + typical) / (outflow[i] + typical);
            boolean uneven = ratio > TOLERATED_RATIO || ratio < 1 / TOLERATED_RATIO;
            // Both ends of a link move at once, hence the fourth root.
            factors[i] = uneven ? Units.rounded(Math.sqrt(Math.sqrt(ratio))) : 1;
        }
        return factors;
    }
}
