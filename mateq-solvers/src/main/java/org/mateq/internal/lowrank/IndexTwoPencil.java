package org.mateq.internal.lowrank;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.sparse.Selection;
import org.mateq.linalg.sparse.SparseFactorization;

/** {@code E x' = A11 x + A12 p} under the constraint {@code A21 x = 0}. The projector is never formed. */
final class IndexTwoPencil extends BorderedPencil {
    private static final double LARGEST_BESIDE_MASS = 1e4;

    private final Factors mass;
    private final boolean oneConstraintMatrix;

    /** @throws Breakdown if the constraints cannot be solved for: the index is above 2, or the pencil singular */
    IndexTwoPencil(Partition a, SparseMatrix e11, Ordering ordering) {
        super(a, e11, ordering);
        mass = leading(Factors.of(SparseFactorization.of(a.withCorner(e11).whole())));
        oneConstraintMatrix = a.a12().plus(-1, a.a21().adjoint()).norm() == 0;
    }

    /** The same for {@code G'x = 0}, without constraints that repeat others, as one does in an enclosed flow. */
    static IndexTwoPencil of(SparseMatrix a11, SparseMatrix g, SparseMatrix e11, Ordering ordering) {
        return of(a11, atMost(LARGEST_BESIDE_MASS * e11.norm(), g), independentColumns(g), e11, ordering);
    }

    /** The scale of a constraint means nothing, but a large one would make the other block look like rounding. */
    private static SparseMatrix atMost(double norm, SparseMatrix g) {
        return g.norm() > norm && norm > 0 ? g.times(Balancing.nearestPowerOfTwo(norm / g.norm())) : g;
    }

    static IndexTwoPencil of(SparseMatrix a11, SparseMatrix g, Selection kept, SparseMatrix e11, Ordering ordering) {
        SparseMatrix independent = kept.columnsOf(g);
        return new IndexTwoPencil(Partition.saddle(a11, independent, independent.adjoint()), e11, ordering);
    }

    static Selection independentColumns(SparseMatrix g) {
        int n = g.rows();
        SparseMatrix scaled = atMost(Math.sqrt(n), g);
        SparseMatrix gram = Partition.saddle(SparseMatrix.identity(n), scaled, scaled.adjoint())
                .whole();
        int[] dependent = SparseFactorization.dependentIndices(gram);
        Selection kept = Selection.where(g.columns(), j -> Arrays.binarySearch(dependent, n + j) < 0);
        if (kept.size() >= n) {
            throw new BadInputException("the constraint leaves no state free to move");
        }
        return kept;
    }

    @Override
    Factors mass() {
        return mass;
    }

    @Override
    public boolean isConstrained() {
        return true;
    }

    @Override
    public boolean suitsGalerkin() {
        return oneConstraintMatrix;
    }

    @Override
    public boolean isDissipative() {
        return oneConstraintMatrix && base.isDissipative();
    }
}
