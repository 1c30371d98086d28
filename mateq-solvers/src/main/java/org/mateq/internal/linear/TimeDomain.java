package org.mateq.internal.linear;

import org.mateq.linalg.Complex;

/** Whether a system is {@code E x' = A x} or {@code E x+ = A x}, and so where its stable poles lie. */
public enum TimeDomain {
    CONTINUOUS,
    DISCRETE;

    /** How far a pole lies inside the stable region; negative if it is outside or infinite. */
    public double margin(Complex pole) {
        if (!Double.isFinite(pole.abs())) {
            return Double.NEGATIVE_INFINITY;
        }
        return this == CONTINUOUS ? -pole.real() : 1 - pole.abs();
    }

    public Complex nearestOnBoundary(Complex pole) {
        if (this == CONTINUOUS) {
            return new Complex(0, pole.imaginary());
        }
        return pole.abs() > 0 ? pole.times(1 / pole.abs()) : Complex.of(1);
    }

    public String boundary() {
        return this == CONTINUOUS ? "the imaginary axis" : "the unit circle";
    }
}
