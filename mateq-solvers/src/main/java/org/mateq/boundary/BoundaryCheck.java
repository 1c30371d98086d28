package org.mateq.boundary;

import org.mateq.BadInputException;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.ModeSearch;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.ShiftedSystem;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.lowrank.LowRankSettings;

/** Puts a formulation's response to {@code u = exp(s t)} back into the equations that it came from. */
record BoundaryCheck(BoundaryProblem problem, Formulation formulation) {
    /** So fast that the mass terms count, and so odd that it is no pole. */
    private static final double SHARE_OF_FASTEST_RATE = 0.0137;

    private static final double ROUGH = 0.1;

    /** The larger of the relative residuals on the inner dofs and on the boundary. */
    double residual(Monitor monitor) {
        double ratio = problem.a().norm() / problem.m().norm();
        double s = ratio > 0 ? SHARE_OF_FASTEST_RATE * ratio : 1;
        SparseMatrix operator = problem.a().plus(-s, problem.m());
        Selection inner = problem.inner();
        Matrix g = problem.g();
        double drive = inner.rowsOf(operator.times(g)).norm();
        if (drive == 0) {
            throw new BadInputException(
                    "the input does not reach the inner dofs; assemble M and A without boundary conditions");
        }
        LargePencil pencil = formulation.pencil();
        if (formulation.method() == BoundaryMethod.NITSCHE) {
            requireNoNewInstability(pencil, monitor);
        }
        Matrix x = pencil.factor(Complex.of(-1), Complex.of(s))
                .solve(formulation.b().plus(s, formulation.rate()));
        Matrix v = formulation.field(x, Matrix.identity(g.columns()));
        double residual = Math.max(
                inner.rowsOf(operator.times(v)).norm() / drive,
                problem.boundary().rowsOf(v.minus(g)).norm() / g.norm());
        judge(residual, monitor);
        return residual;
    }

    private void judge(double residual, Monitor monitor) {
        String finding = "the system misses the given equations by " + Rounding.twoDigits(residual);
        if (!Double.isFinite(residual) || (formulation.isExact() && residual > Rounding.USABLE_RESIDUAL)) {
            throw monitor.notConverged(finding + ", so the matrices are too badly scaled", null, residual);
        }
        boolean ultraweak = formulation.method() == BoundaryMethod.ULTRAWEAK;
        if (ultraweak && hasNegativeMass()) {
            monitor.warn("M has negative entries, as it does for quadratic elements, with which the ultraweak method"
                    + " converges only like the root of the mesh width");
        } else if (residual > ROUGH) {
            monitor.warn(finding + (ultraweak ? "; refine the mesh, and check nu and Nb" : "; lower alpha"));
        }
    }

    private boolean hasNegativeMass() {
        double[] extremes = new double[2];
        problem.m().forEach((_, _, value, _) -> {
            extremes[0] = Math.min(extremes[0], value);
            extremes[1] = Math.max(extremes[1], value);
        });
        return extremes[0] < -Rounding.USABLE_RESIDUAL * extremes[1];
    }

    /** The plant may be unstable by itself, but the boundary terms must not make it more so. */
    private void requireNoNewInstability(LargePencil pencil, Monitor monitor) {
        Modes modes = unstable(pencil, monitor);
        // The search itself warns if it could not decide.
        if (modes.isEmpty()) {
            return;
        }
        Modes own = unstable(
                new Formulations(problem)
                        .of(BoundaryMethod.ASSIGNMENT, Monitor.silent())
                        .pencil(),
                monitor);
        if (own.isEmpty() || modes.worst().real() > 2 * own.worst().real()) {
            throw new BadInputException("alpha = " + problem.relaxation().alpha()
                    + " is too large for this mesh: Nitsche's terms bring in the unstable mode " + modes.worst());
        }
    }

    private static Modes unstable(LargePencil pencil, Monitor monitor) {
        return ModeSearch.unstable(ShiftedSystem.of(pencil, LowRankSettings.defaults()), monitor)
                .clearlyUnstable();
    }
}
