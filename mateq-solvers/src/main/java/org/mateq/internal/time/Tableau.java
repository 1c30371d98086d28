package org.mateq.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Runge-Kutta rule whose last row is its weights, and whose diagonal is one number gamma, or 0 in the first row. */
public final class Tableau {
    private static final double G3 = 0.435866521508459;

    /** Of order 2. It damps no oscillation, and the fastest modes hardly at all. */
    public static final Tableau TRAPEZOID = new Tableau(new double[][] {{0}, {0.5, 0.5}});

    /** Alexander's L-stable rule of order 3. */
    public static final Tableau ALEXANDER_3 = new Tableau(new double[][] {
        {G3}, {(1 - G3) / 2, G3}, {-(6 * G3 * G3 - 16 * G3 + 1) / 4, (6 * G3 * G3 - 20 * G3 + 5) / 4, G3}
    });

    private final double[][] rows;

    private Tableau(double[][] rows) {
        this.rows = rows;
    }

    public double gamma() {
        return weight(stages() - 1, stages() - 1);
    }

    /** The times of the stages, as shares of a step. The last is exactly 1. */
    public List<Double> nodes() {
        return IntStream.range(0, stages())
                .mapToObj(i -> i == stages() - 1 ? 1 : Arrays.stream(rows[i]).sum())
                .toList();
    }

    int stages() {
        return rows.length;
    }

    double weight(int stage, int earlier) {
        return rows[stage][earlier];
    }
}
