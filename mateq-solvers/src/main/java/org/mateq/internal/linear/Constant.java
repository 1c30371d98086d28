package org.mateq.internal.linear;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Extended;

/**
 * The constant term of an equation.
 *
 * @param factor W, if the term is {@code W W'}; the rounding of that product can be the largest error in X
 */
public record Constant(Matrix value, @Nullable Matrix factor) {

    public static Constant of(Matrix value) {
        return new Constant(value, null);
    }

    public static Constant ofFactor(Matrix factor) {
        return new Constant(Require.finite("Q", factor.timesHermitian(factor.adjoint())), factor);
    }

    public Extended precise() {
        return factor == null ? Extended.of(value) : Extended.of(factor).times(factor.adjoint());
    }

    /** A factor must have the same scales on both sides. */
    public Constant scaled(double[] rows, double[] columns) {
        return new Constant(value.scaled(rows, columns), factor == null ? null : factor.scaledRows(rows));
    }

    /** {@code N'Q N}. */
    public Constant restricted(Matrix basis) {
        if (basis.isIdentity()) {
            return this;
        }
        return factor == null
                ? of(basis.adjoint().times(value).timesHermitian(basis))
                : ofFactor(basis.adjoint().times(factor));
    }
}
