package org.mateq.transport;

import org.mateq.BadInputException;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * How close {@code M = [D -C; -B A]} is to singular, and the vectors {@code M [v1; v2] = 0} and {@code [u1; u2]' M = 0}
 * if it is.
 */
record Regime(double distance, boolean canShift, Matrix u1, Matrix u2, Matrix v1, Matrix v2) {
    /** How far rounding in the data may have moved a singular M-matrix out of the set. */
    private static final double SLACK = 1e-13;

    private static final double NEAR = 1e-8;

    /**
     * @param n the order of D
     * @throws BadInputException with the complaint, if M is no M-matrix */
    static Regime of(Matrix whole, int n, String complaint) {
        double dominance = MMatrix.dominance(whole);
        if (dominance > NEAR) {
            Matrix none = Matrix.zeros(0, 1);
            return new Regime(dominance, false, none, none, none, none);
        }
        MMatrix m = new MMatrix(whole, SLACK);
        if (!m.holds()) {
            throw new BadInputException(complaint);
        }
        MMatrix.Perron perron = m.perron();

        int order = perron.left().rows();
        return new Regime(
                perron.value(),
                perron.value() <= 2 * Rounding.EPSILON + Rounding.target(order) && m.isIrreducible(),
                perron.left().rowRange(0, n),
                perron.left().rowRange(n, order),
                perron.right().rowRange(0, n),
                perron.right().rowRange(n, order));
    }

    /** From -1 to 1. Unless it is negative, a singular M gives {@code X v1 = v2}. */
    double drift() {
        return (u1.dot(v1) - u2.dot(v2)) / (u1.dot(v1) + u2.dot(v2));
    }

    /** Whether the minimal solution has all but merged with the next. */
    boolean isNearCritical() {
        return distance < NEAR && Math.abs(drift()) < 1e-4;
    }

    Regime transposed() {
        return new Regime(distance, canShift, v2, v1, u2, u1);
    }

    Regime dual() {
        return new Regime(distance, canShift, u2, u1, v2, v1);
    }
}
