package org.mateq.linalg.dense;

import java.util.List;
import java.util.stream.IntStream;

/** A point of a Gauss-Legendre rule on [0, 1]. */
public record GaussPoint(double node, double weight) {

    /** The rule with so many points, in ascending order. */
    public static List<GaussPoint> rule(int count) {
        return IntStream.range(0, count).mapToObj(k -> root(k, count)).toList();
    }

    /** Newton's method on the Legendre polynomial. */
    private static GaussPoint root(int k, int count) {
        double t = -Math.cos(Math.PI * (k + 0.75) / (count + 0.5));
        double slope = 0;
        for (int step = 0; step < 6; step++) {
            double lower = 1;
            double value = t;
            for (int degree = 2; degree <= count; degree++) {
                double next = ((2 * degree - 1) * t * value - (degree - 1) * lower) / degree;
                lower = value;
                value = next;
            }
            slope = count * (lower - t * value) / ((1 - t) * (1 + t));
            t -= value / slope;
        }
        return new GaussPoint((1 + t) / 2, 1 / ((1 - t) * (1 + t) * slope * slope));
    }
}
