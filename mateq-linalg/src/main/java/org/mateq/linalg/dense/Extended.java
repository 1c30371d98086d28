package org.mateq.linalg.dense;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;

/**
 * A matrix held as the unevaluated sum {@code high + low}, for residuals that keep their digits through cancellation.
 *
 * <p>A product splits both factors so that the product of their leading parts is exact in double precision (Ozaki's
 * splitting). It costs three ordinary products and is about 20 bits more accurate than one. A small real
 * product is summed term by term instead, which doubles the bits.
 */
public record Extended(Matrix high, Matrix low) {

    private static final int SMALL_PRODUCT = 48 * 48 * 48;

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
        if (!high.isComplex()
                && !low.isComplex()
                && !b.isComplex()
                && (long) high.rows() * b.rows() * b.columns() <= SMALL_PRODUCT) {
            return timesCompensated(b);
        }
        int terms = 2 * Math.max(1, b.rows());
        int bits = (53 - (32 - Integer.numberOfLeadingZeros(terms - 1))) / 2;
        Matrix leadingA = leadingBitsOfColumns(high.adjoint(), bits).adjoint();
        Matrix leadingB = leadingBitsOfColumns(b, bits);
        Matrix rest = leadingA.times(b.minus(leadingB))
                .plus(high.minus(leadingA).plus(low).times(b));
        return new Extended(leadingA.times(leadingB), rest);
    }

    /** Each product is split exactly by a fused multiply-add, and each sum by Knuth's two-sum. */
    private Extended timesCompensated(Matrix b) {
        int rows = high.rows();
        double[] leading = Storage.view(high).data();
        double[] trailing = Storage.view(low).data();
        double[] factors = Storage.view(b).data();
        double[] sums = new double[rows * b.columns()];
        double[] errors = new double[sums.length];
        for (int j = 0; j < b.columns(); j++) {
            for (int k = 0; k < b.rows(); k++) {
                double factor = factors[j * b.rows() + k];
                for (int i = 0, from = k * rows, to = j * rows; i < rows && factor != 0; i++, from++, to++) {
                    double product = leading[from] * factor;
                    double sum = sums[to] + product;
                    double absorbed = sum - sums[to];
                    double lost = (sums[to] - (sum - absorbed)) + (product - absorbed);
                    errors[to] += lost + Math.fma(leading[from], factor, -product) + trailing[from] * factor;
                    sums[to] = sum;
                }
            }
        }
        return new Extended(
                Storage.adopt(Block.of(sums, rows, b.columns(), false)),
                Storage.adopt(Block.of(errors, rows, b.columns(), false)));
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
