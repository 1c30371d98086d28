package org.mateq.internal.linear;

import java.util.function.UnaryOperator;
import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;

/** Rough bounds on a spectrum, for choosing shifts. A factor of two off costs one doubling step. */
public final class Spectrum {
    private static final int POWER_STEPS = 4;

    private Spectrum() {}

    /** The spectral radius, from the last two steps of a short power iteration. */
    public static double radius(int order, UnaryOperator<Matrix> map) {
        Matrix vector = Entries.probe(order, 1);
        double previous = 1;
        double length = vector.norm();
        for (int step = 0; step < POWER_STEPS; step++) {
            vector = map.apply(vector.times(1 / length));
            previous = length;
            length = vector.norm();
        }
        return Math.sqrt(previous) * Math.sqrt(length);
    }

    /** The shift that contracts both ends of the spectrum equally; either estimate may have broken down. */
    public static double cayleyShift(double smallest, double largest, double fallback) {
        if (!(largest > 0 && Double.isFinite(largest))) {
            return fallback > 0 && Double.isFinite(fallback) ? fallback : 1;
        }
        return Math.sqrt(largest) * Math.sqrt(smallest > 1e-16 * largest ? smallest : 1e-4 * largest);
    }
}
