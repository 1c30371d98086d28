package org.mateq.transport;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mateq.internal.lowrank.Wachspress;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.transport.AdiFactor.Pair;

/**
 * Yu and Dong's structured Newton methods. The matrix {@code X_ij = x_i x_j / (d_i + d_j)} solves a Riccati equation
 * whose coefficients are diagonal plus rank one. Each Newton step is a Sylvester equation with a right side of rank
 * two, and of its solution only products with one or two vectors are kept.
 */
final class NewtonAdi {
    /** Each Newton step solves for all of X, so this caps the accuracy of the answer. */
    private static final double ADI_ERROR = 1e-15;

    private final double[] d;
    private final double[] z;
    private final double[] eta;

    /** {@code X eta} in the plain iteration, and {@code X gamma} in the shifted one. */
    private double[] a;

    /** {@code X'eta} in the shifted iteration. */
    private double[] b;

    NewtonAdi(double albedo, double[] nodes) {
        d = nodes;
        z = vector(i -> 1 / nodes[i]);
        eta = vector(_ -> albedo / (2.0 * nodes.length));
        a = new double[nodes.length];
        b = a;
    }

    /** Solves {@code P X + X P' = z z' - a a'}, and returns the new x. */
    double[] step() {
        AdiFactor t = new AdiFactor(z, Vectors.combine(1, z, 1, a), eta, z.clone(), a);
        double[] shifts = shiftsOn(t.smallestEigenvalue(), z[0]);
        a = new double[d.length];
        for (int j = 0; j < shifts.length; j++) {
            advance(t, shifts, j, 0);
            Pair weights = t.project(eta);
            t.addTo(a, new Pair(weights.first(), -weights.second()));
        }
        return vector(i -> 1 + d[i] * a[i]);
    }

    /** Solves {@code P X + X Q = beta z' - a b'}, and returns the new x. */
    double[] shiftedStep() {
        double[] gamma = vector(i -> eta[i] * (1 - d[i]));
        double[] beta = vector(i -> z[i] + 1);
        AdiFactor t = new AdiFactor(z, Vectors.combine(1, beta, 1, a), eta, beta, Vectors.scale(-1, a));
        AdiFactor u = new AdiFactor(z, Vectors.combine(1, z, 1, b), gamma, z.clone(), b.clone());
        double lowestOfP = t.smallestEigenvalue();
        double lowestOfQ = u.smallestEigenvalue();
        // Moving the two spectra towards each other lets one set of shifts serve both.
        double offset = (lowestOfQ - lowestOfP) / 2;
        double[] shifts = shiftsOn((lowestOfP + lowestOfQ) / 2, z[0] + Math.abs(offset));
        a = new double[d.length];
        b = new double[d.length];
        double[] w = new double[d.length];
        for (int j = 0; j < shifts.length; j++) {
            advance(t, shifts, j, offset);
            advance(u, shifts, j, -offset);
            t.addTo(a, u.project(gamma));
            t.addTo(w, u.project(eta));
            u.addTo(b, t.project(eta));
        }
        return vector(i -> 1 + d[i] * w[i]);
    }

    private static double[] shiftsOn(double lowest, double highest) {
        if (!(lowest > 0)) {
            throw new Breakdown("the Newton step is singular to rounding; so close to c = 1, use rescaled");
        }
        return new Wachspress(Math.min(lowest, 0.9 * highest), highest)
                .shiftsFor(ADI_ERROR).stream()
                        .mapToDouble(shift -> -shift.real())
                        .toArray();
    }

    private static void advance(AdiFactor factor, double[] shifts, int j, double offset) {
        Parallel.stopIfInterrupted();
        if (j == 0) {
            factor.advance(shifts[0] + offset, Math.sqrt(2 * shifts[0]), 0);
        } else {
            double scale = Math.sqrt(shifts[j] / shifts[j - 1]);
            factor.advance(shifts[j] + offset, scale * (shifts[j] + shifts[j - 1]), scale);
        }
    }

    private double[] vector(IntToDoubleFunction entries) {
        double[] vector = new double[d.length];
        Arrays.setAll(vector, entries);
        return vector;
    }
}
