package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;

/** {@code A = Q R} by Householder reflections. */
public final class Qr {
    private final Block factors;
    private final double[] scalars;
    private final int steps;

    private Qr(Matrix a) {
        factors = Storage.copy(a);
        steps = Math.min(a.rows(), a.columns());
        scalars = new double[2 * steps + 2];
        if (steps > 0) {
            Lapack.require(a.isComplex() ? "zgeqrf" : "dgeqrf", a.rows(), a.columns(), factors, scalars, WORK);
        }
    }

    public static Qr of(Matrix a) {
        return new Qr(a);
    }

    /** The upper trapezoidal factor, with as many rows as A has rows or columns, whichever are fewer. */
    public Matrix r() {
        Block r = factors.rows(0, steps).copy();
        for (int j = 0; j < steps; j++) {
            Arrays.fill(r.data(), r.index(j + 1, j), r.index(steps, j), 0);
        }
        return Storage.adopt(r);
    }

    /** The orthonormal columns that go with {@link #r}. */
    public Matrix q() {
        return leadingColumns(steps);
    }

    /** The remaining columns of the square Q, which are orthogonal to the columns of A. */
    public Matrix complement() {
        return leadingColumns(factors.rows()).columnRange(steps, factors.rows());
    }

    private Matrix leadingColumns(int count) {
        Block q = Block.zeros(factors.rows(), count, factors.complex());
        q.columns(0, steps).assign(factors.columns(0, steps));
        if (count > 0) {
            Lapack.require(q.complex() ? "zungqr" : "dorgqr", q.rows(), count, steps, q, scalars, WORK);
        }
        return Storage.adopt(q);
    }
}
