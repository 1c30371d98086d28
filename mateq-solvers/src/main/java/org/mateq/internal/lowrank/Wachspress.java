package org.mateq.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Complex;

/** The ADI shifts that are optimal for a spectrum in {@code [-largest, -smallest]}. */
record Wachspress(double smallest, double largest) {
    private static final int MOST_SHIFTS = 60;

    /** The set that reaches the tolerance with the least work, when it is cycled and each shift is factored once. */
    List<Complex> cheapest(double tolerance, double factorCost) {
        int best = 1;
        double leastWork = Double.POSITIVE_INFINITY;
        for (int count = 1; count <= MOST_SHIFTS; count++) {
            // Factorizations run side by side, so they come in pairs.
            double work = (count + count % 2) * factorCost + count * Math.max(1, cycles(shifts(count), tolerance));
            if (work < leastWork) {
                leastWork = work;
                best = count;
            }
        }
        return shifts(best);
    }

    /** By how much one cycle shrinks the residual, at worst. */
    double rate(List<Complex> shifts) {
        double rate = 1;
        for (Complex shift : shifts) {
            rate *= Math.pow((smallest + shift.real()) / (smallest - shift.real()), 2);
        }
        return rate;
    }

    double cycles(List<Complex> shifts, double tolerance) {
        return Math.log(tolerance) / Math.log(Math.min(rate(shifts), 1 - 1e-12));
    }

    /** Largest first; they are symmetric about the geometric mean of the interval. */
    List<Complex> shifts(int count) {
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
        double[] ratios = new double[12];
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
