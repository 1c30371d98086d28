package org.mateq.linalg.sparse;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.SparseProducts;
import org.mateq.linalg.kernel.Vectors;

/** Factors any combination {@code alpha A + beta E} of two sparse matrices, after one analysis for all. */
public final class SparsePencil {
    private static final int TYPICAL_SHIFTS = 10;

    /** Both on the union of the two patterns. */
    private final Compressed a;

    private final Compressed e;
    private final Analysis analysis;
    private final Symmetry[] symmetries = new Symmetry[2];

    public SparsePencil(SparseMatrix a, SparseMatrix e, Ordering ordering) {
        this.a = SparseProducts.add(Storage.view(a), 0, Storage.view(e));
        Analysis[] analysed = new Analysis[1];
        int threads = Parallel.threads();
        Compressed[] mass = new Compressed[1];
        // The ordering is serial, so the rest is done beside it.
        Parallel.forEach(2, task -> {
            if (task == 0) {
                analysed[0] = Parallel.withThreads(threads, () -> Analysis.of(this.a, ordering, TYPICAL_SHIFTS));
            } else {
                mass[0] = SparseProducts.add(Storage.view(e), 0, Storage.view(a));
                symmetries[0] = Symmetry.of(Storage.view(a));
                symmetries[1] = Symmetry.of(Storage.view(e));
            }
        });
        this.analysis = analysed[0];
        this.e = mass[0];
    }

    public Analysis analysis() {
        return analysis;
    }

    /** Whether E is definite and {@code A + A'} is so with the other sign, which makes every eigenvalue stable. */
    public boolean isDissipative() {
        if (!symmetries[1].hermitian()) {
            return false;
        }
        Compressed sum = SparseProducts.add(a, 1, Storage.view(Storage.adopt(a).adjoint()));
        Analysis ofSum = sum.size() == a.size() ? analysis : Analysis.of(sum, Ordering.AUTO, 1);
        int sign = SparseFactorization.ifDefinite(ofSum, sum)
                .map(SparseFactorization::definiteness)
                .orElse(0);
        return sign != 0
                && SparseFactorization.ifDefinite(analysis, e)
                                .map(SparseFactorization::definiteness)
                                .orElse(0)
                        == -sign;
    }

    public Symmetry symmetry(Complex alpha, Complex beta) {
        return symmetries[0].combined(alpha, beta, symmetries[1]);
    }

    /**
     * Factors one combination.
     *
     * @throws SingularMatrixException if it is singular to working precision
     */
    public SparseFactorization factor(Complex alpha, Complex beta) {
        double[] ones = Vectors.ones(a.columns());
        return factor(alpha, beta, ones, ones);
    }

    /** The same with pivots chosen as if the rows and columns were multiplied by these powers of two. */
    public SparseFactorization factor(Complex alpha, Complex beta, double[] rows, double[] columns) {
        Block values = scaled(alpha, a);
        if (beta.imaginary() != 0) {
            values = Entrywise.combine(1, values, 1, scaled(beta, e));
        } else if (beta.real() != 0) {
            values = Entrywise.combine(1, values, beta.real(), e.valueColumn());
        }
        Compressed matrix = a.withValues(values.data(), values.complex());
        return SparseFactorization.inUnits(analysis, matrix, symmetry(alpha, beta), new Equilibration(rows, columns));
    }

    private static Block scaled(Complex factor, Compressed matrix) {
        if (factor.imaginary() != 0) {
            return Entrywise.scale(factor.real(), factor.imaginary(), matrix.valueColumn());
        }
        return factor.real() == 1 ? matrix.valueColumn() : Entrywise.scale(factor.real(), matrix.valueColumn());
    }
}
