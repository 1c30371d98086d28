package org.mateq.linalg.kernel;

/** Entry-by-entry operations on contiguous blocks. Each returns a new block. */
public final class Entrywise {
    private Entrywise() {}

    /** {@code alpha A + beta B}. */
    public static Block combine(double alpha, Block a, double beta, Block b) {
        Block left = a.complexIf(b.complex());
        return like(
                left,
                Vectors.combine(
                        alpha, left.data(), beta, b.complexIf(a.complex()).data()));
    }

    /** {@code A + shift I}. */
    public static Block plusDiagonal(Block a, double shift) {
        Block sum = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            sum.data()[sum.index(i, i)] += shift;
        }
        return sum;
    }

    public static Block scale(double alpha, Block a) {
        return like(a, Vectors.scale(alpha, a.data()));
    }

    public static Block scale(double real, double imaginary, Block a) {
        double[] x = a.complexIf(true).data();
        double[] scaled = new double[x.length];
        for (int i = 0; i < x.length; i += 2) {
            scaled[i] = real * x[i] - imaginary * x[i + 1];
            scaled[i + 1] = real * x[i + 1] + imaginary * x[i];
        }
        return Block.of(scaled, a.rows(), a.columns(), true);
    }

    /** {@code diag(left) A diag(right)}. */
    public static Block scale(double[] left, Block a, double[] right) {
        Block scaled = a.copy();
        double[] x = scaled.data();
        int shift = a.width() - 1;
        for (int j = 0; j < a.columns(); j++) {
            int start = a.index(0, j);
            for (int k = 0; k < a.rows() << shift; k++) {
                x[start + k] = x[start + k] * left[k >> shift] * right[j];
            }
        }
        return scaled;
    }

    /** The Hadamard product. */
    public static Block multiply(Block a, Block b) {
        Block product = a.complexIf(b.complex()).copy();
        double[] x = product.data();
        double[] y = b.complexIf(a.complex()).data();
        for (int i = 0; i < x.length; i += product.width()) {
            double real = x[i];
            x[i] *= y[i];
            if (product.complex()) {
                x[i] -= x[i + 1] * y[i + 1];
                x[i + 1] = real * y[i + 1] + x[i + 1] * y[i];
            }
        }
        return product;
    }

    public static Block conjugate(Block a) {
        Block conjugate = a.copy();
        for (int i = 1; a.complex() && i < a.data().length; i += 2) {
            conjugate.data()[i] = -a.data()[i];
        }
        return conjugate;
    }

    public static Block abs(Block a) {
        double[] x = a.data();
        double[] moduli = new double[a.rows() * a.columns()];
        for (int i = 0; i < moduli.length; i++) {
            moduli[i] = a.complex() ? Math.hypot(x[2 * i], x[2 * i + 1]) : Math.abs(x[i]);
        }
        return Block.of(moduli, a.rows(), a.columns(), false);
    }

    /** The real (0) or imaginary (1) part of a complex block. */
    public static Block part(Block a, int which) {
        double[] part = new double[a.rows() * a.columns()];
        for (int i = 0; i < part.length; i++) {
            part[i] = a.data()[2 * i + which];
        }
        return Block.of(part, a.rows(), a.columns(), false);
    }

    public static Block interleave(Block real, Block imaginary) {
        Block complex = real.complexIf(true);
        for (int i = 0; i < imaginary.data().length; i++) {
            complex.data()[2 * i + 1] = imaginary.data()[i];
        }
        return complex;
    }

    private static Block like(Block shape, double[] data) {
        return Block.of(data, shape.rows(), shape.columns(), shape.complex());
    }
}
