package org.mateq.eigen;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;

/**
 * Finds the direction of x in {@code (H - shift T) x = b}, for H upper Hessenberg and T upper triangular. Columns are
 * eliminated from the last, so that each is used at once and no factor is stored.
 */
final class ShiftedHessenberg {
    private final Column[] h;
    private final Column[] t;

    /** The parts are apart, so that the loops run in vector registers. */
    private static final class Column {
        final double[] real;
        final double[] imaginary;

        Column(int length) {
            real = new double[length];
            imaginary = new double[length];
        }

        Complex at(int i) {
            return new Complex(real[i], imaginary[i]);
        }

        /** Sets the first entries to those of {@code x - factor y}. */
        void setDifference(Column x, Complex factor, Column y, int length) {
            combine(real, x.real, -factor.real(), y.real, factor.imaginary(), y.imaginary, length);
            combine(imaginary, x.imaginary, -factor.real(), y.imaginary, -factor.imaginary(), y.real, length);
        }

        private static void combine(double[] sum, double[] x, double a, double[] y, double b, double[] z, int length) {
            for (int i = 0; i < length; i++) {
                sum[i] = x[i] + a * y[i] + b * z[i];
            }
        }
    }

    ShiftedHessenberg(Block hessenberg, Block triangle) {
        h = columnsOf(hessenberg);
        t = columnsOf(triangle);
    }

    private static Column[] columnsOf(Block block) {
        Column[] columns = new Column[block.columns()];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = new Column(Math.min(block.rows(), j + 2));
            for (int i = 0; i < columns[j].real.length; i++) {
                columns[j].real[i] = block.real(i, j);
                columns[j].imaginary[i] = block.imaginary(i, j);
            }
        }
        return columns;
    }

    /**
     * The solution, where a pivot below {@code tiny} is taken as that. A chain of such pivots would overflow, so an x
     * that grows huge is scaled down, and is then still huge.
     */
    Matrix solve(Complex shift, double tiny, Matrix b) {
        int n = h.length;
        Column rest = new Column(n);
        b.forEach((i, _, real, imaginary) -> {
            rest.real[i] = real;
            rest.imaginary[i] = imaginary;
        });
        Complex[] x = new Complex[n];
        Complex[] multipliers = new Complex[n];
        boolean[] swapped = new boolean[n];
        Column pivot = new Column(n);
        Column other = new Column(n);
        pivot.setDifference(h[n - 1], shift, t[n - 1], n);
        for (int k = n - 1; k >= 0; k--) {
            if (k > 0) {
                other.setDifference(h[k - 1], shift, t[k - 1], k + 1);
                swapped[k] = other.at(k).abs() > pivot.at(k).abs();
            }
            Column used = swapped[k] ? other : pivot;
            Column kept = swapped[k] ? pivot : other;
            Complex diagonal = used.at(k).abs() < tiny ? Complex.of(tiny) : used.at(k);
            x[k] = rest.at(k).dividedBy(diagonal);
            rest.setDifference(rest, x[k], used, k);
            multipliers[k] = kept.at(k).dividedBy(diagonal);
            kept.setDifference(kept, multipliers[k], used, k);
            pivot = kept;
            other = used;
            if (x[k].abs() > 1e150) {
                scaleDown(x, rest, k);
            }
        }
        for (int k = 1; k < n; k++) {
            Complex ofKept = x[k - 1];
            Complex ofUsed = x[k].minus(multipliers[k].times(ofKept));
            x[k - 1] = swapped[k] ? ofUsed : ofKept;
            x[k] = swapped[k] ? ofKept : ofUsed;
        }
        return Matrix.complex(
                Matrix.generate(n, 1, (i, _) -> x[i].real()), Matrix.generate(n, 1, (i, _) -> x[i].imaginary()));
    }

    private static void scaleDown(Complex[] x, Column rest, int solvedFrom) {
        for (int i = 0; i < x.length; i++) {
            rest.real[i] *= 1e-100;
            rest.imaginary[i] *= 1e-100;
            if (i >= solvedFrom) {
                x[i] = x[i].times(1e-100);
            }
        }
    }
}
