package org.mateq.linalg.dense;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * Hammarling's method: the upper triangular U for which {@code X = U U'} solves {@code M X + X M' + B B' = 0}, or
 * {@code M X M' - X + B B' = 0}, with M upper triangular and stable. X is never formed, so its small eigenvalues keep
 * their digits. Each step finds the last column of U and leaves an equation of the same kind, one smaller.
 */
public final class Hammarling {
    private final Block m;
    private final Block b;
    private final Block u;
    private final boolean discrete;

    private Hammarling(Matrix m, Matrix b, boolean discrete) {
        this.m = Storage.view(m).complexIf(true);
        this.b = Storage.copy(b, true);
        this.u = Block.zeros(m.rows(), m.rows(), true);
        this.discrete = discrete;
    }

    public static Matrix factor(Matrix m, Matrix b, boolean discrete) {
        Hammarling method = new Hammarling(m, b, discrete);
        for (int k = m.rows() - 1; k >= 0; k--) {
            Parallel.stopIfInterrupted();
            method.step(k);
        }
        return Storage.adopt(method.u);
    }

    private void step(int k) {
        Block direction = b.rows(k, k + 1).copy();
        double length = Vectors.norm(direction.data());
        // A subnormal row has too few digits to give a unit vector, and counts for nothing.
        if (length < 1e-290) {
            return;
        }
        Complex pole = entry(m, k, k);
        double decay = Math.sqrt(discrete ? (1 - pole.abs()) * (1 + pole.abs()) : -2 * pole.real());
        double diagonal = length / decay;
        u.data()[u.index(k, k)] = diagonal;

        Block along = Block.zeros(k, 1, true);
        for (int j = 0; j < b.columns(); j++) {
            addMultiple(entry(direction, 0, j).conjugate().times(1 / length), b, j, k, along, 0);
        }
        Block image = solveColumn(k, pole, decay, diagonal, along);

        Block change = Block.zeros(k, 1, true);
        if (discrete) {
            addMultiple(Complex.of(decay), image, 0, k, change, 0);
            addMultiple(pole.plus(Complex.of(1)).times(-1), along, 0, k, change, 0);
        } else {
            addMultiple(Complex.of(-decay), u, k, k, change, 0);
        }
        for (int j = 0; j < b.columns(); j++) {
            addMultiple(entry(direction, 0, j).times(1 / length), change, 0, k, b, j);
        }
    }

    /** Finds column k of U above its diagonal by back substitution, and returns the same rows of M times it. */
    private Block solveColumn(int k, Complex pole, double decay, double diagonal, Block along) {
        Complex weight = discrete ? pole.conjugate() : Complex.of(1);
        Complex shift = discrete ? Complex.of(-1) : pole.conjugate();
        Block image = Block.zeros(k, 1, true);
        addMultiple(Complex.of(diagonal), m, k, k, image, 0);
        for (int i = k - 1; i >= 0; i--) {
            Complex known =
                    weight.times(entry(image, i, 0)).plus(entry(along, i, 0).times(decay));
            Complex value =
                    known.times(-1).dividedBy(weight.times(entry(m, i, i)).plus(shift));
            u.data()[u.index(i, k)] = value.real();
            u.data()[u.index(i, k) + 1] = value.imaginary();
            addMultiple(value, m, i, i + 1, image, 0);
        }
        return image;
    }

    private static Complex entry(Block block, int row, int column) {
        return new Complex(block.real(row, column), block.imaginary(row, column));
    }

    /** Adds a multiple of the first rows of one column to another. */
    private static void addMultiple(
            Complex factor, Block source, int sourceColumn, int rows, Block target, int column) {
        double[] in = source.data();
        double[] out = target.data();
        int read = source.index(0, sourceColumn);
        int write = target.index(0, column);
        for (int i = 0; i < 2 * rows; i += 2) {
            out[write + i] += factor.real() * in[read + i] - factor.imaginary() * in[read + i + 1];
            out[write + i + 1] += factor.real() * in[read + i + 1] + factor.imaginary() * in[read + i];
        }
    }
}
