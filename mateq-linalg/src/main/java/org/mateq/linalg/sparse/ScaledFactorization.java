package org.mateq.linalg.sparse;

import java.util.Arrays;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.ScaledSolver;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Matching;
import org.mateq.linalg.kernel.Scaling;

/** Factors a sparse matrix whose rows and columns may be in any units. */
public final class ScaledFactorization {
    /** A factor can move from all rows to all columns. This picks one of the equal fits. */
    private static final double REGULARIZATION = 1e-10;

    private ScaledFactorization() {}

    /**
     * Scales by a matching, or else by least squares.
     *
     * @throws Breakdown if the matrix is singular to working precision under both
     */
    public static ScaledSolver of(SparseMatrix a) {
        Compressed entries = Storage.view(a);
        Scaling matched = Matching.scalingOf(entries);
        Analysis analysis = Analysis.of(entries, Ordering.AUTO, 1);
        try {
            return factor(analysis, entries, matched);
        } catch (SingularMatrixException perhapsByItsUnits) {
            return factor(analysis, entries, leastSquares(a));
        }
    }

    private static ScaledSolver factor(Analysis analysis, Compressed a, Scaling general) {
        Symmetry symmetry = Symmetry.of(a);
        Scaling scaling = symmetry.symmetric() || symmetry.hermitian() ? general.symmetric() : general;
        Compressed scaled = scaling.applyTo(a);
        SparseFactorization factors = SparseFactorization.of(analysis, scaled, Symmetry.of(scaled));
        return new ScaledSolver(scaling, factors::solve, factors::solveAdjoint, factors.bytes());
    }

    /**
     * Curtis and Reid's scaling, which minimizes the squared logarithms of the entries. It costs a larger factorization,
     * but also undoes units that drift by a little from each row to the next, as a matching does not.
     */
    private static Scaling leastSquares(SparseMatrix a) {
        int n = a.rows();
        SparseMatrix.Builder normal = SparseMatrix.builder(2 * n, 2 * n);
        normal.add(0, 0, SparseMatrix.identity(2 * n).times(REGULARIZATION));
        double[] sums = new double[2 * n];
        a.forEach((i, j, real, imaginary) -> {
            if (real != 0 || imaginary != 0) {
                normal.add(i, i, 1).add(i, n + j, 1).add(n + j, i, 1).add(n + j, n + j, 1);
                double exponent = Math.log(Math.hypot(real, imaginary)) / Math.log(2);
                sums[i] -= exponent;
                sums[n + j] -= exponent;
            }
        });
        Matrix fit = SparseFactorization.of(normal.build()).solve(Matrix.ofColumnMajor(2 * n, 1, sums));
        return new Scaling(rounded(fit.rowRange(0, n)), rounded(fit.rowRange(n, 2 * n)));
    }

    private static int[] rounded(Matrix column) {
        return Arrays.stream(column.toColumnMajor())
                .mapToInt(x -> (int) Math.rint(x))
                .toArray();
    }
}
