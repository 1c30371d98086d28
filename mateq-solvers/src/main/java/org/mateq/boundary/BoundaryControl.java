package org.mateq.boundary;

import java.util.BitSet;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.boundary.BoundaryProblem.Relaxation;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.sparse.Selection;

/**
 * {@code M v' = A v} on the inner dofs, with {@code v = g u} on the Dirichlet dofs and {@code y = C v}. The answer is a
 * state-space system without u', or a simulation.
 *
 * <p>All matrices are real, and assembled without boundary conditions. The residual is what the system's response at one
 * real frequency leaves of these equations: rounding for an exact method, and the price of any other.
 */
public final class BoundaryControl {
    /** A much smaller one makes B so large that low-rank Gramians lose the slow modes. */
    private static final double DEFAULT_PENALTY = 1e-3;

    private final BoundaryProblem problem;

    private BoundaryControl(BoundaryProblem problem) {
        this.problem = problem;
    }

    /**
     * The problem without outputs.
     *
     * @param m the mass matrix, which is symmetric and positive definite
     * @param dofs every Dirichlet dof, those held at 0 too, counted from 0
     * @param g the shape of each input as a column, which is 0 on all other dofs
     */
    public static BoundaryControl of(StoredMatrix m, StoredMatrix a, int[] dofs, StoredMatrix g) {
        int n = Require.square("A", a);
        Require.shapeLike("M", m, "A", a);
        Require.rowsLike("g", g, "A", a);
        Selection boundary = boundary(dofs, n);
        Matrix shapes = RequireReal.dense("g", g);
        shapes.forEach((i, j, value, _) -> {
            if (value != 0 && !boundary.contains(i)) {
                throw new BadInputException("g(" + (i + 1) + "," + (j + 1) + ") is " + value
                        + ", but that row is not among the Dirichlet dofs");
            }
        });
        if (shapes.norm() == 0) {
            throw new BadInputException("g is zero, so there is no input");
        }
        return new BoundaryControl(new BoundaryProblem(
                RequireReal.definite("M", m),
                RequireReal.matrix("A", a).toSparse(),
                boundary,
                shapes,
                Matrix.zeros(0, n),
                new Relaxation(DEFAULT_PENALTY, null, null)));
    }

    private static Selection boundary(int[] dofs, int order) {
        BitSet chosen = new BitSet();
        for (int k = 0; k < dofs.length; k++) {
            if (dofs[k] < 0 || dofs[k] >= order) {
                throw new BadInputException("entry " + (k + 1) + " of dofs is none of the " + order + " rows of A");
            }
            chosen.set(dofs[k]);
        }
        if (chosen.cardinality() == order) {
            throw new BadInputException("every dof is a Dirichlet dof, so no state is left");
        }
        return Selection.where(order, chosen::get);
    }

    /** The problem with the output {@code y = C v}. */
    public BoundaryControl withOutput(StoredMatrix c) {
        Require.columnsLike("C", c, "A", problem.a());
        Matrix rows = RequireReal.dense("C", c);
        return new BoundaryControl(new BoundaryProblem(
                problem.m(), problem.a(), problem.boundary(), problem.g(), rows, problem.relaxation()));
    }

    /** The problem with this alpha for the penalty, Robin and Nitsche methods, in place of 1e-3. */
    public BoundaryControl withPenalty(double alpha) {
        Relaxation old = problem.relaxation();
        return with(new Relaxation(RequireReal.positive("alpha", alpha), old.mass(), old.flux()));
    }

    /**
     * The problem with the boundary mass matrix.
     *
     * @param mb the integrals of {@code phi_i phi_j} over the Dirichlet boundary
     * @param nu the diffusion coefficient
     */
    public BoundaryControl withBoundaryMass(StoredMatrix mb, double nu) {
        Relaxation old = problem.relaxation();
        return with(new Relaxation(old.alpha(), form("Mb", mb, nu), old.flux()));
    }

    /**
     * The problem with the form of the normal derivative.
     *
     * @param nb the integrals of {@code phi_i dphi_j/dn} over the Dirichlet boundary, with n pointing outward
     * @param nu the diffusion coefficient
     */
    public BoundaryControl withBoundaryFlux(StoredMatrix nb, double nu) {
        Relaxation old = problem.relaxation();
        return with(new Relaxation(old.alpha(), old.mass(), form("Nb", nb, nu)));
    }

    private SparseMatrix form(String name, StoredMatrix form, double nu) {
        Require.shapeLike(name, form, "A", problem.a());
        return RequireReal.matrix(name, form).toSparse().times(RequireReal.positive("nu", nu));
    }

    private BoundaryControl with(Relaxation relaxation) {
        return new BoundaryControl(problem.with(relaxation));
    }

    /** The state-space system by the best method. */
    public BoundarySystem solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public BoundarySystem solve(Options options) {
        return solve(BoundaryMethod.AUTO, options);
    }

    /**
     * The state-space system by the given method.
     *
     * @throws BadInputException if the method has no such system, lacks a boundary form, or is made unstable by alpha
     */
    public BoundarySystem solve(BoundaryMethod method, Options options) {
        if (method == BoundaryMethod.ASSIGNMENT) {
            throw new BadInputException(
                    "assignment leaves u' in the equation, so it can only simulate; lifting gives the same field");
        }
        return Monitor.run(options, monitor -> {
            Formulation formulation = new Formulations(problem).of(method, monitor);
            double residual = new BoundaryCheck(problem, formulation).residual(monitor);
            return new BoundarySystem(formulation, problem.c(), monitor.report(residual));
        });
    }

    /** Simulates by the best method. */
    public Trajectory simulate(Simulation simulation) {
        return simulate(simulation, BoundaryMethod.AUTO, Options.defaults());
    }

    /**
     * Simulates by the given method. The tolerance (1e-7 by default) and the limit on iterations are those of GMRES.
     *
     * @throws org.mateq.NotConvergedException if a step cannot be solved for, or the field overflows
     */
    public Trajectory simulate(Simulation simulation, BoundaryMethod method, Options options) {
        return Monitor.run(options, monitor -> {
            Formulation formulation = new Formulations(problem).of(method, monitor);
            var _ = new BoundaryCheck(problem, formulation).residual(monitor);
            return new Trapezoid(problem, formulation, simulation, monitor).run();
        });
    }
}
