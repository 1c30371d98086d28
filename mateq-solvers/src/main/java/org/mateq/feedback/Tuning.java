package org.mateq.feedback;

import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;

/** The user's choices for a method, where 0 and null leave the choice to the method. */
record Tuning(int dimension, double step, @Nullable Matrix basis) {
    static final Tuning NONE = new Tuning(0, 0, null);

    int dimensionOr(int unlessSet, int order) {
        return Math.min(order, dimension == 0 ? unlessSet : dimension);
    }

    double stepOr(double unlessSet) {
        return step == 0 ? unlessSet : step;
    }
}
