package org.mateq.internal.lowrank;

import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.lowrank.PressureSpace;

/** Cahouet and Chabard's approximate inverse of the Schur complement {@code G'(alpha A + beta E)^-1 G} of a flow. */
final class SchurApproximation {
    private static final double ROUNDING = 1e-10;

    private final double viscosity;
    private final SparseFactorization mass;
    private final UnaryOperator<Matrix> laplacian;

    /** For the pressure dofs that are kept. */
    SchurApproximation(PressureSpace pressure, Selection kept) {
        viscosity = pressure.viscosity();
        SparseMatrix mp = kept.blockOf(pressure.mass());
        mass = SparseFactorization.of(mp);
        try {
            laplacian = inverseOf(kept.blockOf(pressure.laplacian()), mp);
        } catch (SingularMatrixException singular) {
            throw new BadInputException("Sp is singular, and not only for a constant pressure");
        }
    }

    /** Without a Dirichlet condition, this solves {@code [Sp e; e' 0]} for {@code e = Mp 1}, but with no dense row. */
    private static UnaryOperator<Matrix> inverseOf(SparseMatrix sp, SparseMatrix mp) {
        Matrix ones = Matrix.generate(sp.rows(), 1, (_, _) -> 1);
        if (sp.times(ones).norm() > ROUNDING * sp.norm()) {
            return SparseFactorization.of(sp)::solve;
        }
        SparseMatrix pin =
                SparseMatrix.builder(sp.rows(), sp.rows()).add(0, 0, 1).build();
        SparseFactorization pinned = SparseFactorization.of(sp.plus(sp.norm() / ones.norm(), pin));
        Matrix weights = mp.times(ones).times(1 / mp.times(ones).dot(ones));
        return r -> {
            Matrix p = pinned.solve(r.minus(weights.times(ones.adjoint().times(r))));
            return p.minus(ones.times(weights.adjoint().times(p)));
        };
    }

    Matrix solve(Complex alpha, Complex beta, Matrix r) {
        return mass.solve(r)
                .times(alpha.times(-viscosity))
                .plus(laplacian.apply(r).times(beta));
    }
}
