package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.linalg.sparse.Multifrontal.Kind;

/**
 * A multifrontal factorization of a real or complex square matrix: Cholesky if the matrix or its negative is positive
 * definite, else symmetric indefinite if it is symmetric, else LU. It is safe to solve with from several threads.
 */
public final class SparseFactorization {
    private static final double EPSILON = 0x1p-52;

    /** A solve whose backward error is above this is refined. */
    private static final double GOOD_BACKWARD_ERROR = 32 * EPSILON;

    private static final int MOST_REFINEMENTS = 4;

    /** The pivot of a dependent column is rounding noise, far below this; that of any other is far above. */
    private static final double RANK_THRESHOLD = 1e-10;

    private final SparseMatrix matrix;
    private final TreeSolver solver;
    private final Equilibration scaling;
    private final int sign;
    private final int refinements;

    private SparseFactorization(Compressed matrix, Multifrontal factors, Equilibration scaling, int sign) {
        this.matrix = Storage.adopt(matrix);
        this.solver = factors.solver();
        this.scaling = scaling;
        this.sign = sign;
        this.refinements = sign == 0 ? refinementsNeeded() : 0;
    }

    /**
     * Analyses and factors one matrix.
     *
     * @throws SingularMatrixException if it is singular to working precision
     */
    public static SparseFactorization of(SparseMatrix a) {
        Compressed matrix = Storage.view(a);
        return of(Analysis.of(matrix, Ordering.AUTO, 1), matrix, Symmetry.of(matrix));
    }

    /**
     * Factors a matrix that stores exactly the analysed pattern.
     *
     * @throws SingularMatrixException if it is singular to working precision
     */
    public static SparseFactorization of(Analysis analysis, Compressed matrix, Symmetry symmetry) {
        return of(analysis, matrix, symmetry, Equilibration.uniform(matrix.columns(), 1));
    }

    /**
     * Factors a matrix whose entries are of like size once its rows and columns are multiplied by these powers of two.
     *
     * @throws SingularMatrixException if it is singular to working precision, in these units and those of a matching
     */
    public static SparseFactorization inUnits(SparseMatrix a, double[] rows, double[] columns) {
        Compressed matrix = Storage.view(a);
        return inUnits(
                Analysis.of(matrix, Ordering.AUTO, 1), matrix, Symmetry.of(matrix), new Equilibration(rows, columns));
    }

    static SparseFactorization inUnits(Analysis analysis, Compressed matrix, Symmetry symmetry, Equilibration units) {
        try {
            return of(analysis, matrix, symmetry, units);
        } catch (SingularMatrixException perhapsByItsUnits) {
            return of(analysis, matrix, symmetry, matched(matrix));
        }
    }

    private static Equilibration matched(Compressed matrix) {
        try {
            return Equilibration.ofMatching(matrix);
        } catch (Breakdown byItsZeros) {
            throw new SingularMatrixException();
        }
    }

    private static SparseFactorization of(
            Analysis analysis, Compressed matrix, Symmetry symmetry, Equilibration start) {
        Optional<SparseFactorization> definite = symmetry.hermitian() ? ifDefinite(analysis, matrix) : Optional.empty();
        if (definite.isPresent()) {
            return definite.get();
        }
        requireUsable(analysis, matrix);
        Equilibration scaling = start.improvedFor(matrix, symmetry.symmetric());
        Kind kind = symmetry.symmetric() ? Kind.SYMMETRIC_INDEFINITE : Kind.LU;
        Multifrontal factors = new Multifrontal(analysis, scaling.applyTo(matrix), kind, 4 * EPSILON);
        if (factors.unpivoted().length > 0) {
            throw new SingularMatrixException();
        }
        return new SparseFactorization(matrix, factors, scaling, 0);
    }

    /** The Cholesky factorization of a Hermitian matrix or of its negative, if either is clearly positive definite. */
    public static Optional<SparseFactorization> ifDefinite(Analysis analysis, Compressed matrix) {
        requireUsable(analysis, matrix);
        int sign = signOfDiagonal(matrix);
        if (sign == 0) {
            return Optional.empty();
        }
        Compressed positive =
                sign > 0 ? matrix : matrix.withValues(Vectors.scale(-1, matrix.values()), matrix.complex());
        // The last pivot of a singular matrix is the sum of all rounding errors, which grows with the order.
        Multifrontal factors = new Multifrontal(analysis, positive, Kind.CHOLESKY, EPSILON * (16 + matrix.columns()));
        return factors.isIndefinite()
                ? Optional.empty()
                : Optional.of(
                        new SparseFactorization(matrix, factors, Equilibration.uniform(matrix.columns(), sign), sign));
    }

    /** Indices whose rows and columns can be struck out of a symmetric matrix to leave an invertible one of its rank. */
    public static int[] dependentIndices(SparseMatrix a) {
        Compressed matrix = Storage.view(a);
        Compressed scaled = Equilibration.of(matrix, true).applyTo(matrix);
        return new Multifrontal(Analysis.of(matrix, Ordering.AUTO, 1), scaled, Kind.LU, RANK_THRESHOLD).unpivoted();
    }

    private static void requireUsable(Analysis analysis, Compressed matrix) {
        if (!Arrays.equals(analysis.pattern.starts(), matrix.starts())
                || !Arrays.equals(analysis.pattern.indices(), matrix.indices())) {
            throw new IllegalArgumentException("the matrix does not have the analysed pattern");
        }
        if (!Double.isFinite(Vectors.norm(matrix.values()))) {
            throw new Breakdown("the computation overflowed");
        }
    }

    private static int signOfDiagonal(Compressed matrix) {
        int sum = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            sum += signOfDiagonal(matrix, j);
        }
        return Math.abs(sum) == matrix.columns() ? Integer.signum(sum) : 0;
    }

    private static int signOfDiagonal(Compressed matrix, int j) {
        int entry = Arrays.binarySearch(matrix.indices(), matrix.starts()[j], matrix.starts()[j + 1], j);
        return entry < 0 ? 0 : (int) Math.signum(matrix.real(entry));
    }

    /** Solves for a random right side, which shows both a hidden singularity and the growth of rounding errors. */
    private int refinementsNeeded() {
        int n = matrix.rows();
        SplittableRandom random = new SplittableRandom(n);
        Matrix b = Matrix.generate(n, 1, (i, _) -> (random.nextDouble() - 0.5) / scaling.rows()[i]);
        double[] unscale = new double[n];
        Arrays.setAll(unscale, i -> 1 / scaling.columns()[i]);
        Matrix x = substitute(b, false);
        double size = x.scaledRows(unscale).norm();
        for (int step = 0; step <= MOST_REFINEMENTS; step++) {
            Matrix residual = b.minus(matrix.times(x));
            double error = residual.scaledRows(scaling.rows()).norm();
            // No solution of a singular system leaves less than one entry's worth of the right side.
            if (error <= GOOD_BACKWARD_ERROR * size && error < 1e-3) {
                return step;
            }
            x = x.plus(substitute(residual, false));
        }
        throw new SingularMatrixException();
    }

    /** 1 if the matrix is positive definite, -1 if negative definite, and otherwise 0. */
    public int definiteness() {
        return sign;
    }

    /** The memory that the factors take. */
    public long bytes() {
        return solver.bytes() + 8L * Storage.view(matrix).values().length;
    }

    /** {@code A^-1 B}. */
    public Matrix solve(Matrix b) {
        return solve(b, false);
    }

    /** {@code A'^-1 B}. */
    public Matrix solveAdjoint(Matrix b) {
        return solve(b, true);
    }

    private Matrix solve(Matrix b, boolean adjoint) {
        if (b.rows() != matrix.rows()) {
            throw new IllegalArgumentException("the right side has " + b.rows() + " rows, not " + matrix.rows());
        }
        Matrix x = substitute(b, adjoint);
        for (int step = 0; step < refinements; step++) {
            x = x.plus(substitute(b.minus(adjoint ? matrix.adjointTimes(x) : matrix.times(x)), adjoint));
        }
        return x;
    }

    private Matrix substitute(Matrix b, boolean adjoint) {
        Block rightSides = Storage.view(b);
        return Storage.adopt(
                adjoint
                        ? solver.solve(rightSides, true, scaling.columns(), scaling.rows())
                        : solver.solve(rightSides, false, scaling.rows(), scaling.columns()));
    }
}
