package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Complex;

/** The ADI shifts that are optimal for a spectrum in {@code [-largest, -smallest]}. */
public record Wachspress(double smallest, double largest) {
    private static final int MOST_SHIFTS = 60;

    /** A set of shifts, and how often each is used. */
    record Plan(List<Complex> shifts, int repeats) {}

    /** The plan that reaches the tolerance with the least work, if each shift is factored once. */
    Plan cheapest(double tolerance, double factorCost) {
        Plan best = new Plan(shifts(MOST_SHIFTS), 1);
        double leastWork = Double.POSITIVE_INFINITY;
        for (int count = 1; count <= MOST_SHIFTS && count * (factorCost + 1) < leastWork; count++) {
            List<Complex> shifts = shifts(count);
            double repeats = Math.max(1, Math.ceil(Math.log(tolerance) / Math.log(Math.min(rate(shifts), 0.999))));
            if (count * (factorCost + repeats) < leastWork) {
                leastWork = count * (factorCost + repeats);
                best = new Plan(shifts, (int) repeats);
            }
        }
        return best;
    }

    /** The fewest shifts of which one cycle shrinks the residual by this factor. */
    public List<Complex> shiftsFor(double reduction) {
        int count = 1;
        while (rate(shifts(count)) > reduction) {
            count++;
        }
        return shifts(count);
    }

    /** By how much one cycle shrinks the residual, at worst. */
    public double rate(List<Complex> shifts) {
        double rate = 1;
        for (Complex shift : shifts) {
            rate *= Math.pow((smallest + shift.real()) / (smallest - shift.real()), 2);
        }
        return rate;
    }

    /** Largest first; they are symmetric about the geometric mean of the interval. */
    public List<Complex> shifts(int count) {
        List<Complex> shifts = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            double place = (j + 0.5) / count;
            shifts.add(Complex.of(place <= 0.5 ? -largest * dn(place) : -smallest / dn(1 - place)));
        }
        return shifts;
    }

    /** Jacobi's dn at that share of its quarter period, by the arithmetic-geometric mean. */
    private double dn(double share) {
        double complement = smallest / largest;
        double arithmetic = 1;
        double geometric = complement;
        double[] ratios = new double[9];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = (arithmetic - geometric) / (arithmetic + geometric);
            double mean = (arithmetic + geometric) / 2;
            geometric = Math.sqrt(arithmetic * geometric);
            arithmetic = mean;
        }
        double amplitude = Math.scalb(share * Math.PI / 2, ratios.length);
        for (int i = ratios.length - 1; i >= 0; i--) {
            amplitude = (amplitude + Math.asin(ratios[i] * Math.sin(amplitude))) / 2;
        }
        return Math.hypot(Math.cos(amplitude), complement * Math.sin(amplitude));
    }
}
