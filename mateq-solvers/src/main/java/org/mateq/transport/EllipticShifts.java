package org.mateq.transport;

import java.util.Arrays;

/** Wachspress's optimal ADI shifts for a real spectrum. */
final class EllipticShifts {
    /** Each Newton step solves for all of X, so this caps the accuracy of the answer. */
    private static final double ADI_ERROR = 1e-15;

    private EllipticShifts() {}

    static double[] on(double lowest, double highest) {
        double ratio = Math.min(lowest / highest, 0.9);
        double period = quarterPeriod(ratio);
        double imaginaryPeriod = quarterPeriod(Math.sqrt(1 - ratio * ratio));
        int count = (int) Math.ceil(period / (2 * Math.PI * imaginaryPeriod) * Math.log(4 / ADI_ERROR));
        double[] shifts = new double[count];
        Arrays.setAll(shifts, j -> highest * dn((j + 0.5) * period / count, period, imaginaryPeriod));
        return shifts;
    }

    /** The complete elliptic integral, from the complementary modulus, by the arithmetic-geometric mean. */
    private static double quarterPeriod(double complement) {
        double arithmetic = 1;
        double geometric = complement;
        while (arithmetic - geometric > 1e-15 * arithmetic) {
            double product = arithmetic * geometric;
            arithmetic = (arithmetic + geometric) / 2;
            geometric = Math.sqrt(product);
        }
        return Math.PI / (2 * arithmetic);
    }

    /** A series in the periods, since the modulus itself rounds to 1 on a wide spectrum. */
    private static double dn(double u, double period, double imaginaryPeriod) {
        double scale = Math.PI / (2 * imaginaryPeriod);
        double sum = 0;
        for (int m = -20; m <= 20; m++) {
            sum += 1 / Math.cosh(scale * (u - 2 * m * period));
        }
        return scale * sum;
    }
}
