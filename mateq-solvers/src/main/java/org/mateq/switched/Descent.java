package org.mateq.switched;

import java.util.List;
import org.mateq.linalg.Matrix;

/**
 * Manucci and Unger's a posteriori bound, which drops one state at a time. An energy of the sum and the difference of
 * two neighbouring models would bound their distance by twice the dropped singular value, but for the violated
 * inequalities and for what the switches put into it. This measures both.
 */
record Descent(Hybrid largest, List<Basis> bases, List<Interval> intervals) {

    /** What each of the two adds to the bound on the L2 norm of the error. */
    record Terms(double inequalities, double switches) {}

    Terms downTo(int order) {
        double inequalities = 0;
        double switches = 0;
        List<Matrix> upper = largest.states(intervals);
        for (int s = largest.modes().getFirst().order(); s > order; s--) {
            List<Matrix> lower = largest.leading(s - 1).states(intervals);
            Terms terms = between(upper, lower, s);
            inequalities += terms.inequalities;
            switches += terms.switches;
            upper = lower;
        }
        return new Terms(inequalities, switches);
    }

    private Terms between(List<Matrix> upper, List<Matrix> lower, int order) {
        double violated = 0;
        double gained = 0;
        for (int k = 0; k < intervals.size(); k++) {
            Interval interval = intervals.get(k);
            Mode mode = largest.modes().get(interval.mode()).leading(order);
            double[] values =
                    bases.get(interval.mode()).values().rowRange(0, order).toColumnMajor();
            Matrix padded = lower.get(k).above(Matrix.zeros(1, interval.steps() + 1));
            Matrix sum = upper.get(k).plus(padded);
            Matrix difference = upper.get(k).minus(padded);
            violated += violation(mode, values) * interval.energy(sum)
                    + violation(mode.dual(), values) * interval.energy(difference);
            gained += energy(sum, difference, values, interval.steps()) - energy(sum, difference, values, 0);
        }
        return new Terms(Math.sqrt(violated), Math.sqrt(Math.max(0, -gained)));
    }

    private static double violation(Mode mode, double[] values) {
        Matrix drift = mode.a().toDense().scaledColumns(values);
        Matrix inequality = drift.plus(drift.adjoint())
                .plus(mode.b().timesHermitian(mode.b().adjoint()));
        return Math.max(0, SwitchedGramians.largestEigenvalue(inequality));
    }

    private static double energy(Matrix sum, Matrix difference, double[] values, int sample) {
        double dropped = values[values.length - 1];
        double energy = 0;
        for (int i = 0; i < values.length; i++) {
            energy += values[i] * Math.pow(difference.get(i, sample), 2)
                    + Math.pow(dropped * sum.get(i, sample), 2) / values[i];
        }
        return energy;
    }
}
