package org.mateq.boundary;

import org.mateq.BadInputException;
import org.mateq.Report;
import org.mateq.Solution;
import org.mateq.internal.Require;
import org.mateq.internal.Summary;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.reduction.StateSpace;
import org.mateq.system.LinearSystem;

/**
 * {@code E x' = A x + B u, y = C x + D u}: a {@link BoundaryControl} as a state-space system, with the way back to the
 * field, {@code v = Vx x + Vu u}. A load f on the original equation enters as {@code Vx' f}.
 */
public final class BoundarySystem implements Solution {
    private final Formulation formulation;
    private final Matrix c;
    private final Matrix d;
    private final Report report;

    BoundarySystem(Formulation formulation, Matrix outputs, Report report) {
        this.formulation = formulation;
        this.report = report;
        c = formulation.vx().adjointTimes(outputs.adjoint()).adjoint();
        d = outputs.times(formulation.vu());
    }

    /** The mass matrix E. */
    public SparseMatrix e() {
        return formulation.e();
    }

    /** The state matrix A. */
    public SparseMatrix a() {
        return formulation.a();
    }

    /** The input matrix B. */
    public Matrix b() {
        return formulation.b();
    }

    /** The output matrix C, which has no rows if no output was given. */
    public Matrix c() {
        return c;
    }

    /** The feedthrough D. */
    public Matrix d() {
        return d;
    }

    /** {@code R + D'D}: the weight on u when the cost {@code y'y + u'R u} is written in x and u. */
    public Matrix inputWeight(StoredMatrix r) {
        if (r.rows() != d.columns() || r.columns() != d.columns()) {
            throw new BadInputException("R must have a row and a column for each of the " + d.columns() + " inputs");
        }
        return r.toDense().plusProduct(d.adjoint(), d);
    }

    /** {@code C'D}: the cross weight S of that cost. */
    public Matrix crossWeight() {
        return c.adjoint().times(d);
    }

    /** G of the constraint {@code G'x = 0}, which has no columns unless the method is projection. */
    public SparseMatrix constraint() {
        return formulation.constraint();
    }

    /** Vx, which takes the state to its part of the field. */
    public SparseMatrix stateToField() {
        return formulation.vx();
    }

    /** Vu, which takes the input to its part of the field. */
    public Matrix inputToField() {
        return formulation.vu();
    }

    /** The field {@code Vx x + Vu u} for each column of x and u. */
    public Matrix field(StoredMatrix x, StoredMatrix u) {
        Require.rowsLike("x", x, "A", a());
        return formulation.field(Require.dense("x", x), inputs(u, "x", x));
    }

    /** The state {@code Vx'(v - Vu u)} for each column of v and u, such as x(0) from v(0) and u(0). */
    public Matrix state(StoredMatrix v, StoredMatrix u) {
        Require.rowsLike("v", v, "g", formulation.vu());
        return formulation.state(Require.dense("v", v), inputs(u, "v", v));
    }

    private Matrix inputs(StoredMatrix u, String otherName, StoredMatrix other) {
        Require.rowsLike("u", u, "B'", b().adjoint());
        Require.columnsLike("u", u, otherName, other);
        return Require.dense("u", u);
    }

    /** The whole system, which any control solver takes. */
    public LinearSystem system() {
        return LinearSystem.of(a(), b(), c).withFeedthrough(d).withMass(e()).withConstraint(constraint());
    }

    /** The same, ready to give its frequency response. */
    public StateSpace stateSpace() {
        return StateSpace.of(system());
    }

    /** How it was found. */
    @Override
    public Report report() {
        return report;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("A", a()).with("B", b()).with("C", c()).toString();
    }
}
