package org.mateq.switched;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.internal.lowrank.SquareRootBalancing;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * Balanced coordinates: the state is {@code V z}, and {@code z = W'E x}.
 *
 * @param values the Hankel singular values that rise above rounding, as a column
 */
record Basis(Matrix w, Matrix v, Matrix values) {
    private static final double NOISE = 1e-13;

    /** By the square-root method, from factors of the two Gramians. */
    static Basis of(Matrix reach, StoredMatrix e, Matrix sight) {
        SquareRootBalancing balancing = new SquareRootBalancing(reach, e.times(reach), sight);
        double[] all = balancing.hankelValues();
        if (all.length == 0 || all[0] == 0) {
            throw new BadInputException(
                    "no state is both reached by an input and seen by an output, so the output is always 0");
        }

        double[] values =
                Arrays.stream(all).filter(value -> value > NOISE * all[0]).toArray();
        return new Basis(
                balancing.left(values.length),
                balancing.right(values.length),
                Matrix.ofColumnMajor(values.length, 1, values));
    }

    Basis leading(int count) {
        return new Basis(w.columnRange(0, count), v.columnRange(0, count), values.rowRange(0, count));
    }
}
