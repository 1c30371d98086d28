package org.mateq.internal.loop;

import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;

/** The user's choices for a method, where 0 and null leave the choice to the method. */
public record Tuning(int dimension, double step, @Nullable Matrix basis) {
    public static final Tuning NONE = new Tuning(0, 0, null);

    public int dimensionOr(int unlessSet, int order) {
        return Math.min(order, dimension == 0 ? unlessSet : dimension);
    }

    public double stepOr(double unlessSet) {
        return step == 0 ? unlessSet : step;
    }
}
