package org.mateq.boundary;

import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code E x' = A x + G p + B u + rate u' + Vx' f} with {@code G'x = 0}, whose field is {@code v = Vx x + Vu u}.
 *
 * @param constraint G, which has no columns unless the method is projection
 */
record Formulation(
        BoundaryMethod method,
        SparseMatrix e,
        SparseMatrix a,
        SparseMatrix constraint,
        Matrix b,
        Matrix rate,
        SparseMatrix vx,
        Matrix vu) {

    /** One without a constraint and without u'. */
    static Formulation plain(
            BoundaryMethod method, SparseMatrix e, SparseMatrix a, Matrix b, SparseMatrix vx, Matrix vu) {
        SparseMatrix none = SparseMatrix.builder(a.rows(), 0).build();
        return new Formulation(method, e, a, none, b, Matrix.zeros(b.rows(), b.columns()), vx, vu);
    }

    boolean isExact() {
        return method == BoundaryMethod.LIFTING
                || method == BoundaryMethod.PROJECTION
                || method == BoundaryMethod.ASSIGNMENT;
    }

    LargePencil pencil() {
        return LargePencil.of(LinearSystem.of(a).withMass(e).withConstraint(constraint));
    }

    Matrix field(Matrix x, Matrix u) {
        return vx.times(x).plusProduct(vu, u);
    }

    Matrix state(Matrix v, Matrix u) {
        return vx.adjointTimes(v.minus(vu.times(u)));
    }
}
