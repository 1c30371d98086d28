package org.mateq.linalg.dense;

import static org.mateq.linalg.kernel.Lapack.Workspace.INTEGER_WORK;
import static org.mateq.linalg.kernel.Lapack.Workspace.REAL_WORK;
import static org.mateq.linalg.kernel.Lapack.Workspace.WORK;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Lapack;

/** {@code A = V diag(values) V'} for a Hermitian A, with the values ascending. */
public final class HermitianEigen {
    private final double[] values;
    private final Block vectors;

    private HermitianEigen(Matrix a, char job) {
        int n = a.rows();
        values = new double[n];
        vectors = Storage.copy(a);
        if (a.isComplex()) {
            Lapack.require("zheevd", job, 'L', n, vectors, values, WORK, REAL_WORK, INTEGER_WORK);
        } else {
            Lapack.require("dsyevd", job, 'L', n, vectors, values, WORK, INTEGER_WORK);
        }
    }

    public static HermitianEigen of(Matrix a) {
        return new HermitianEigen(a, 'V');
    }

    public static double[] valuesOf(Matrix a) {
        return new HermitianEigen(a, 'N').values;
    }

    public double[] values() {
        return values.clone();
    }

    public Matrix vectors() {
        return Storage.adopt(vectors);
    }
}
