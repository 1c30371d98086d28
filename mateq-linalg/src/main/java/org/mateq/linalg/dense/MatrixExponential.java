package org.mateq.linalg.dense;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code exp(A)} by scaling and squaring. Where a diagonal entry is near 1, the 1 is held apart, so that slow modes keep
 * their digits through any number of squarings. Where it has decayed, it is held whole, so that fast modes keep theirs.
 */
public final class MatrixExponential {
    /** Enough for a norm of 1/4. */
    private static final int TAYLOR_TERMS = 12;

    private MatrixExponential() {}

    /** The result is not finite if it overflows. */
    public static Matrix of(Matrix a) {
        int squarings = Math.max(0, Math.getExponent(a.norm()) + 3);
        double[] ones = Vectors.ones(a.rows());
        Matrix rest = taylorWithoutIdentity(a.times(Math.scalb(1.0, -squarings)));
        for (int k = 0; k < squarings; k++) {
            Parallel.stopIfInterrupted();
            // (S + F)^2 = S + (S F + F S + F^2) for a diagonal S of zeros and ones.
            Block square = Storage.copy(
                    rest.scaledRows(ones).plus(rest.scaledColumns(ones)).plusProduct(rest, rest));
            for (int i = 0; i < ones.length; i++) {
                if (ones[i] == 1 && square.real(i, i) < -0.5) {
                    square.data()[square.index(i, i)] += 1;
                    ones[i] = 0;
                }
            }
            rest = Storage.adopt(square);
        }
        return rest.plus(Matrix.diagonal(ones));
    }

    /** Horner's rule in {@code A^3}, with three terms at a time. */
    private static Matrix taylorWithoutIdentity(Matrix a) {
        Matrix square = a.times(a);
        Matrix cube = square.times(a);
        Matrix sum = a;
        for (int k = TAYLOR_TERMS; k > 0; k -= 3) {
            Matrix highest = k == TAYLOR_TERMS ? cube : cube.plusProduct(cube, sum);
            sum = highest.plus(k, square).plus(k * (k - 1.0), a).times(1 / (k * (k - 1.0) * (k - 2)));
        }
        return sum;
    }
}
