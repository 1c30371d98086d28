package org.mateq.internal.lowrank;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.sparse.SparseFactorization;

/** {@code (A11 - A12 A22^-1 A21, E11)}. */
final class IndexOnePencil extends BorderedPencil {
    private final SparseFactorization algebraic;

    /** @throws Breakdown if A22 is singular */
    IndexOnePencil(Partition a, SparseMatrix e11, Ordering ordering) {
        super(a, e11, ordering);
        algebraic = SparseFactorization.of(a.a22());
    }

    /** {@code -A22^-1 B}. */
    Matrix solveAlgebraic(Matrix b) {
        return algebraic.solve(b).times(-1);
    }

    /** {@code -A22'^-1 B}. */
    Matrix solveAdjointAlgebraic(Matrix b) {
        return algebraic.solveAdjoint(b).times(-1);
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.timesA(x).plus(a.a12().times(solveAlgebraic(a.a21().times(x))));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.adjointTimesA(x)
                .plus(a.a21().adjointTimes(solveAdjointAlgebraic(a.a12().adjointTimes(x))));
    }

    @Override
    Factors mass() {
        return base.factor(Complex.of(0), Complex.of(1));
    }
}
