package org.mateq.feedback;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;

/** The user's choices for a method, where 0 and null leave the choice to the method. */
record Tuning(int dimension, double step, @Nullable Matrix basis) {
    static final Tuning NONE = new Tuning(0, 0, null);

    static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be positive and finite, but is " + value);
        }
        return value;
    }

    int dimensionOr(int unlessSet, int order) {
        return Math.min(order, dimension == 0 ? unlessSet : dimension);
    }

    double stepOr(double unlessSet) {
        return step == 0 ? unlessSet : step;
    }
}
