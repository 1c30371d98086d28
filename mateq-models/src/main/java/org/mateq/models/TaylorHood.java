package org.mateq.models;

import java.util.function.Predicate;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Selection;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.models.CrissCrossMesh.Point;
import org.mateq.models.LagrangeSpace.Local;
import org.mateq.models.TriangleRule.Form;
import org.mateq.models.TriangleRule.Site;

/**
 * Incompressible flow with a P2 velocity and a P1 pressure. A velocity is a column with all horizontal components and
 * then all vertical ones. It is prescribed on the whole boundary but the outflow, which needs no term in the gradient
 * form of the viscosity.
 */
final class TaylorHood {
    private static final int MOST_NEWTON_STEPS = 20;

    final LagrangeSpace component;
    final LagrangeSpace pressure;

    /** The velocity dofs that are not prescribed. */
    final Selection free;

    private final Selection atOutflow;
    private final TriangleRule rule;
    private final double viscosity;
    private final SparseMatrix mass;
    private final SparseMatrix diffusion;
    private final SparseMatrix gradient;

    TaylorHood(CrissCrossMesh mesh, Predicate<Point> outflow, double viscosity) {
        this.viscosity = viscosity;
        component = new LagrangeSpace(mesh, 2);
        pressure = new LagrangeSpace(mesh, 1);
        rule = TriangleRule.overDomain(mesh, 6);
        Selection prescribed = component.dofsOn(mesh.boundary(outflow.negate()));
        free = Selection.where(2 * component.size(), i -> !prescribed.contains(i % component.size()));
        atOutflow = pressure.dofsOn(mesh.boundary(outflow));
        mass = onBothComponents(component.mass());
        diffusion = onBothComponents(component.stiffness()).times(-viscosity);
        SparseMatrix.Builder g = SparseMatrix.builder(2 * component.size(), pressure.size());
        for (int axis : new int[] {0, 1}) {
            Form divergence = _ -> (test, trial) -> test.derivative(axis) * trial.value();
            g.add(axis * component.size(), 0, rule.assemble(component, pressure, divergence));
        }
        gradient = g.build();
    }

    /** The A of Stokes flow, on all dofs. */
    SparseMatrix stokes() {
        return diffusion;
    }

    /** The A of Navier-Stokes flow near the velocity w, on all dofs. */
    SparseMatrix linearized(Matrix w) {
        int n = component.size();
        SparseMatrix.Builder reaction = SparseMatrix.builder(2 * n, 2 * n);
        for (int axis = 0; axis < 2; axis++) {
            reaction.add(axis * n, 0, transportOf(component, w.rowRange(axis * n, (axis + 1) * n)));
        }
        return diffusion.plus(-1, onBothComponents(convection(component, w))).plus(-1, reaction.build());
    }

    /** {@code w . grad(c)} as a matrix that acts on the scalar c. */
    SparseMatrix convection(LagrangeSpace scalars, Matrix w) {
        Matrix horizontal = w.rowRange(0, component.size());
        Matrix vertical = w.rowRange(component.size(), w.rows());
        return scalars.convection(site -> new Point(valueOf(horizontal, site), valueOf(vertical, site)), 2);
    }

    private double valueOf(Matrix values, Site site) {
        return component.evaluate(values, site).value();
    }

    /** {@code w . grad(c)} as a matrix that acts on the velocity w. */
    SparseMatrix transportOf(LagrangeSpace scalars, Matrix c) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(scalars.size(), 2 * component.size());
        for (int axis : new int[] {0, 1}) {
            matrix.add(0, axis * component.size(), rule.assemble(scalars, component, site -> {
                Local carried = scalars.evaluate(c, site);
                return (test, trial) -> test.value() * trial.value() * carried.derivative(axis);
            }));
        }
        return matrix.build();
    }

    /** The steady Navier-Stokes flow with these boundary values, by Newton's method from the Stokes flow. */
    Matrix steady(Matrix boundaryValues) {
        Matrix w = solve(diffusion, Matrix.zeros(mass.rows(), 1), boundaryValues);
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            Matrix inertia = onBothComponents(convection(component, w)).times(w);
            Matrix next = solve(linearized(w), inertia.times(-1), boundaryValues);
            // Convergence is quadratic, so what is left is about the square of this change.
            if (next.minus(w).norm() <= 1e-7 * next.norm()) {
                return next;
            }
            w = next;
        }
        throw new IllegalArgumentException("Newton's method found no steady flow on this mesh");
    }

    /** The least velocities without divergence that have these boundary values. The state is the rest. */
    Matrix lifting(Matrix boundaryValues) {
        return solve(mass, Matrix.zeros(mass.rows(), boundaryValues.columns()), boundaryValues);
    }

    /** {@code A w + G p = load} on the free dofs, and {@code G'w = 0}. The boundary values are 0 on the free dofs. */
    private Matrix solve(SparseMatrix a, Matrix load, Matrix boundaryValues) {
        int n = free.size();
        SparseMatrix g = free.rowsOf(gradient);
        SparseMatrix saddle = SparseMatrix.builder(n + g.columns(), n + g.columns())
                .add(0, 0, free.blockOf(a))
                .add(0, n, g)
                .add(n, 0, g.adjoint())
                .build();
        Matrix rightSide = free.rowsOf(load.minus(a.times(boundaryValues)))
                .above(gradient.adjointTimes(boundaryValues).times(-1));
        Matrix inside = SparseFactorization.of(saddle).solve(rightSide).rowRange(0, n);
        return boundaryValues.plus(free.embedding().times(inside));
    }

    /** The system on the free dofs, with what the preconditioner of its saddle-point systems needs. */
    Variables system(SparseMatrix a, Matrix lifting) {
        SparseMatrix laplacian = pressure.stiffness();
        return new Variables()
                .with("E", free.blockOf(mass))
                .with("A", free.blockOf(a))
                .with("G", free.rowsOf(gradient))
                .with("B", free.rowsOf(a.times(lifting)))
                .with("Mp", pressure.mass())
                .with("Sp", fixedAtOutflow(laplacian))
                .with("SpNeumann", laplacian)
                .with("nu", Matrix.diagonal(viscosity));
    }

    private SparseMatrix fixedAtOutflow(SparseMatrix laplacian) {
        SparseMatrix.Builder fixed = SparseMatrix.builder(pressure.size(), pressure.size());
        laplacian.forEach((i, j, value, _) -> {
            boolean onOutflow = atOutflow.contains(i) || atOutflow.contains(j);
            fixed.add(i, j, onOutflow ? (i == j ? 1 : 0) : value);
        });
        return fixed.build();
    }

    private static SparseMatrix onBothComponents(SparseMatrix block) {
        int n = block.rows();
        return SparseMatrix.builder(2 * n, 2 * n)
                .add(0, 0, block)
                .add(n, n, block)
                .build();
    }
}
