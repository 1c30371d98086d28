package org.mateq.boundary;

import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;

/** The validated data of a {@link BoundaryControl}. */
record BoundaryProblem(SparseMatrix m, SparseMatrix a, Selection boundary, Matrix g, Matrix c, Relaxation relaxation) {

    /** What only the approximate formulations need. Both forms include the diffusion coefficient. */
    record Relaxation(
            double alpha,
            @Nullable SparseMatrix mass,
            @Nullable SparseMatrix flux) {}

    Selection inner() {
        return boundary.complement();
    }

    BoundaryProblem with(Relaxation other) {
        return new BoundaryProblem(m, a, boundary, g, c, other);
    }
}
