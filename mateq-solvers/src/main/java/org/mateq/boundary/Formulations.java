package org.mateq.boundary;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.system.LinearSystem;

/** The seven ways of Benner and Heiland to bring Dirichlet values into a system. */
final class Formulations {
    private final BoundaryProblem problem;
    private final SparseMatrix m;
    private final SparseMatrix a;
    private final Matrix g;
    private final Selection inner;
    private final double alpha;

    Formulations(BoundaryProblem problem) {
        this.problem = problem;
        m = problem.m();
        a = problem.a();
        g = problem.g();
        inner = problem.inner();
        alpha = problem.relaxation().alpha();
    }

    Formulation of(BoundaryMethod method, Monitor monitor) {
        Formulation formulation = switch (method) {
            case AUTO, LIFTING -> lifting();
            case PROJECTION -> projection();
            case ASSIGNMENT -> assignment();
            case PENALTY -> relaxed(method, a, indicator(problem.boundary()).times(1 / alpha));
            case ROBIN -> relaxed(method, a, mass().times(1 / alpha));
            case NITSCHE ->
                relaxed(method, a.plus(1, flux()), mass().times(1 / alpha).plus(-1, flux().transposed()));
            case ULTRAWEAK -> onInnerDofs(method, flux().adjointTimes(g).times(-1), g);
        };
        monitor.begin(Monitor.nameOf(formulation.method()));
        return formulation;
    }

    /** With {@code M d = 0} on the inner dofs, the term in u' vanishes. */
    private Formulation lifting() {
        Matrix inside = SparseFactorization.of(inner.blockOf(m)).solve(inner.rowsOf(m.times(g)));
        Matrix d = g.minus(inner.embedding().times(inside));
        return onInnerDofs(BoundaryMethod.LIFTING, a.times(d), d);
    }

    /** The projector P is a saddle-point solve, and {@code d = (I - P) g}. */
    private Formulation projection() {
        SparseMatrix constraint = problem.boundary().embedding();
        Matrix projected = LargePencil.of(LinearSystem.of(a).withMass(m).withConstraint(constraint))
                .factor(Complex.of(0), Complex.of(1))
                .solve(m.times(g));
        Matrix d = g.minus(projected);
        Matrix noRate = Matrix.zeros(g.rows(), g.columns());
        return new Formulation(BoundaryMethod.PROJECTION, m, a, constraint, a.times(d), noRate, indicator(inner), d);
    }

    private Formulation assignment() {
        Formulation steady = onInnerDofs(BoundaryMethod.ASSIGNMENT, a.times(g), g);
        Matrix rate = inner.rowsOf(m.times(g)).times(-1);
        return new Formulation(
                steady.method(), steady.e(), steady.a(), steady.constraint(), steady.b(), rate, steady.vx(), g);
    }

    private Formulation onInnerDofs(BoundaryMethod method, Matrix force, Matrix d) {
        return Formulation.plain(method, inner.blockOf(m), inner.blockOf(a), inner.rowsOf(force), inner.embedding(), d);
    }

    /** {@code M v' = operator v + weight (g u - v)} on all dofs. */
    private Formulation relaxed(BoundaryMethod method, SparseMatrix operator, SparseMatrix weight) {
        Matrix noLifting = Matrix.zeros(g.rows(), g.columns());
        return Formulation.plain(
                method, m, operator.plus(-1, weight), weight.times(g), SparseMatrix.identity(g.rows()), noLifting);
    }

    private SparseMatrix indicator(Selection dofs) {
        SparseMatrix.Builder diagonal = SparseMatrix.builder(g.rows(), g.rows());
        for (int i : dofs.indices()) {
            diagonal.add(i, i, 1);
        }
        return diagonal.build();
    }

    private SparseMatrix mass() {
        return given(problem.relaxation().mass(), "the boundary mass matrix Mb");
    }

    private SparseMatrix flux() {
        return given(problem.relaxation().flux(), "the form Nb of the normal derivative");
    }

    private static SparseMatrix given(@Nullable SparseMatrix form, String name) {
        if (form == null) {
            throw new BadInputException("this method needs " + name + " and the diffusion coefficient nu");
        }
        return form;
    }
}
