package org.mateq.linalg.dense;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;

/**
 * A matrix held as the unevaluated sum {@code high + low}, for residuals that keep their digits through cancellation.
 *
 * <p>A product splits both factors so that the product of their leading parts is exact in double precision (Ozaki's
 * splitting). It costs three ordinary products and is about 20 bits more accurate than one.
 */
public record Extended(Matrix high, Matrix low) {

    public static Extended of(Matrix a) {
        return new Extended(a, Matrix.zeros(a.rows(), a.columns()));
    }

    public Matrix rounded() {
        return high.plus(low);
    }

    public Extended adjoint() {
        return new Extended(high.adjoint(), low.adjoint());
    }

    public Extended plus(Extended other) {
        // Knuth's two-sum: the rounding error of the sum is recovered exactly.
        Matrix sum = high.plus(other.high);
        Matrix absorbed = sum.minus(high);
        Matrix error = high.minus(sum.minus(absorbed)).plus(other.high.minus(absorbed));
        return new Extended(sum, error.plus(low).plus(other.low));
    }

    public Extended plus(Matrix other) {
        return plus(of(other));
    }

    public Extended minus(Extended other) {
        return plus(new Extended(other.high.times(-1), other.low.times(-1)));
    }

    /** {@code this B}. */
    public Extended times(Matrix b) {
        if (b.isIdentity()) {
            return this;
        }
        int terms = 2 * Math.max(1, b.rows());
        int bits = (53 - (32 - Integer.numberOfLeadingZeros(terms - 1))) / 2;
        Matrix leadingA = leadingBitsOfColumns(high.adjoint(), bits).adjoint();
        Matrix leadingB = leadingBitsOfColumns(b, bits);
        Matrix rest = leadingA.times(b.minus(leadingB))
                .plus(high.minus(leadingA).plus(low).times(b));
        return new Extended(leadingA.times(leadingB), rest);
    }

    /** {@code A this}. */
    public Extended timesOnLeft(Matrix a) {
        return adjoint().times(a.adjoint()).adjoint();
    }

    /** Rounds each column to integers of so many bits, times one power of two. */
    private static Matrix leadingBitsOfColumns(Matrix a, int bits) {
        Block leading = Storage.copy(a);
        double[] x = leading.data();
        for (int j = 0; j < a.columns(); j++) {
            int from = leading.index(0, j);
            int to = leading.index(a.rows(), j);
            double largest = 0;
            for (int i = from; i < to; i++) {
                largest = Math.max(largest, Math.abs(x[i]));
            }
            double shifter = Math.scalb(1.5, Math.getExponent(largest) + 53 - bits);
            for (int i = from; i < to && Double.isFinite(shifter); i++) {
                x[i] = (x[i] + shifter) - shifter;
            }
        }
        return Storage.adopt(leading);
    }
}
