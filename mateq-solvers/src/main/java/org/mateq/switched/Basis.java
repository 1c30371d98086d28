package org.mateq.switched;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;

/**
 * Balanced coordinates: the state is {@code V z}, and {@code z = W'x}.
 *
 * @param values the Hankel singular values that rise above rounding, as a column
 */
record Basis(Matrix w, Matrix v, Matrix values) {
    private static final double NOISE = 1e-13;

    /** By the square-root method, from factors of the two Gramians. */
    static Basis of(Matrix reach, Matrix sight) {
        Matrix product = reach.adjoint().times(sight);
        if (product.norm() == 0) {
            throw new BadInputException(
                    "no state is both reached by an input and seen by an output, so the output is always 0");
        }
        Svd svd = Svd.of(product);
        double[] all = svd.values();
        double[] values =
                Arrays.stream(all).filter(value -> value > NOISE * all[0]).toArray();
        double[] scales =
                Arrays.stream(values).map(value -> 1 / Math.sqrt(value)).toArray();
        return new Basis(
                sight.times(svd.v().columnRange(0, values.length)).scaledColumns(scales),
                reach.times(svd.u().columnRange(0, values.length)).scaledColumns(scales),
                Matrix.ofColumnMajor(values.length, 1, values));
    }

    Basis leading(int count) {
        return new Basis(w.columnRange(0, count), v.columnRange(0, count), values.rowRange(0, count));
    }
}
