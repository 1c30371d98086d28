package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.SparseFactorization;

/** {@code E x' = A11 x + A12 p} under the constraint {@code A21 x = 0}. The projector is never formed. */
final class IndexTwoPencil extends BorderedPencil {
    private final Factors mass;
    private final boolean oneConstraintMatrix;

    private IndexTwoPencil(Partition a, SparseMatrix e11, Ordering ordering) {
        super(a, e11, ordering);
        mass = leading(Factors.of(SparseFactorization.of(a.withCorner(e11).whole())));
        oneConstraintMatrix = a.a12().plus(-1, a.a21().adjoint()).norm() == 0;
    }

    /**
     * Drops constraints that repeat others, as one does in an enclosed flow.
     *
     * @throws ArithmeticException if the constraints cannot be solved for, so that the index is above 2
     */
    static IndexTwoPencil of(Partition a, SparseMatrix e11, Ordering ordering) {
        int n = a.a11().rows();
        SparseMatrix gram = Partition.saddle(SparseMatrix.identity(n), a.a12(), a.a12().adjoint()).whole();
        int[] dependent = SparseFactorization.dependentIndices(gram);
        int[] kept = IntStream.range(0, a.a12().columns()).filter(j -> Arrays.binarySearch(dependent, n + j) < 0).toArray();
        if (kept.length >= n) {
            throw new BadInputException("the constraint leaves no state free to move");
        }
        if (dependent.length > 0 && Math.min(a.a12().plus(-1, a.a21().adjoint()).norm(), a.a12().plus(1, a.a21().adjoint()).norm()) > 0) {
            throw new ArithmeticException("the constraints are dependent");
        }
        return new IndexTwoPencil(a.withConstraints(kept), e11, ordering);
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
    public boolean isDissipative() {
        return oneConstraintMatrix && base.isDissipative();
    }
}
