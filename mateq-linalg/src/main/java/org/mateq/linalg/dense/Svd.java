package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.linalg.kernel.Vectors;

/** The thin decomposition {@code A = U diag(values) V'}, with the values descending. */
public final class Svd {
    private final double[] values;
    private final Block left;
    private final Block rightAdjoint;

    private Svd(Matrix a, boolean vectors) {
        int m = a.rows();
        int n = a.columns();
        int k = Math.min(m, n);
        values = new double[k];
        left = Block.zeros(vectors ? m : 0, k, a.isComplex());
        rightAdjoint = Block.zeros(k, vectors ? n : 0, a.isComplex());
        char job = vectors ? 'S' : 'N';
        int[] integerWork = new int[8 * k];
        if (k > 0 && a.isComplex()) {
            double[] realWork = new double[vectors ? k * (5 * k + 2 * Math.max(m, n) + 7) : 7 * k];
            Lapack.require(
                    "zgesdd", job, m, n, Storage.copy(a), values, left, rightAdjoint, WORK, realWork, integerWork);
        } else if (k > 0) {
            Lapack.require("dgesdd", job, m, n, Storage.copy(a), values, left, rightAdjoint, WORK, integerWork);
        }
    }

    public static Svd of(Matrix a) {
        return new Svd(a, true);
    }

    public static double[] valuesOf(Matrix a) {
        return new Svd(a, false).values;
    }

    /**
     * {@code U diag(values)} of a real matrix that is not wide, by Jacobi's rotations of its columns. They never mix the
     * rows, so a small row keeps its digits.
     */
    public static Matrix orthogonalColumns(Matrix a) {
        Block columns = Storage.copy(a);
        double[] values = new double[a.columns()];
        double[] work = new double[Math.max(6, a.rows() + a.columns())];
        if (a.columns() == 0 || a.norm() == 0) {
            return a;
        }
        Lapack.require(
                "dgesvj",
                'G',
                'U',
                'N',
                a.rows(),
                a.columns(),
                columns,
                values,
                0,
                Block.zeros(0, 0, false),
                work,
                work.length);
        return Storage.adopt(columns).scaledColumns(Vectors.scale(work[0], values));
    }

    /** The spectral norm. */
    public static double norm(Matrix a) {
        double[] values = valuesOf(a);
        return values.length == 0 ? 0 : values[0];
    }

    public double[] values() {
        return values.clone();
    }

    public Matrix u() {
        return Storage.adopt(left);
    }

    public Matrix v() {
        return Storage.adopt(rightAdjoint).adjoint();
    }
}
