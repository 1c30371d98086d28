package org.mateq.differential;

import java.util.List;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code E dX/dt E' = A X E' + E X A' + B B' + sum Ni X Ni'}, the differential Lyapunov equation, from time 0 to a
 * horizon T, for a real sparse plant with few inputs. A need not be stable.
 *
 * <p>In place of a residual, the report gives an estimate of the relative error of X in the Frobenius norm. The steps
 * adapt to the tolerance, by default 1e-4, unless their number is set.
 */
public final class Dle {
    /** The Riccati equation of the transposed plant, without its quadratic term. */
    private final DifferentialProblem problem;

    private final Schedule schedule;

    private Dle(DifferentialProblem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
    }

    /** The equation with {@code E = I}, {@code X(0) = 0} and no noise. */
    public static Dle ofInput(StoredMatrix a, StoredMatrix b, double horizon) {
        Matrix none = Matrix.zeros(Require.square("A", a), 0);
        Require.rowsLike("B", b, "A", a);
        return new Dle(DifferentialProblem.of(a, none, DifferentialProblem.thin("B", b)), Schedule.of(horizon));
    }

    /** The equation with this invertible mass matrix E. */
    public Dle withMass(StoredMatrix e) {
        return new Dle(problem.withMass(e), schedule);
    }

    /** The equation of a plant with the noise {@code sum Ni x dWi}. */
    public Dle withNoise(List<? extends StoredMatrix> terms) {
        return new Dle(problem.withNoise(terms), schedule);
    }

    /** The equation with {@code X(0) = L0 D0 L0'}, where D0 is positive semidefinite. */
    public Dle withInitialValue(StoredMatrix l0, StoredMatrix d0) {
        return new Dle(problem.withInitialValue(l0, d0), schedule);
    }

    /** The equation, to be solved in so many equal steps. */
    public Dle withSteps(int steps) {
        return new Dle(problem, schedule.withSteps(steps));
    }

    /** The equation, to be solved with this way of applying the exponential. */
    public Dle withExponential(ExponentialMethod method) {
        return new Dle(problem, schedule.with(method));
    }

    /**
     * The equation, with every exponential applied on this device by Leja interpolation. Solving it is refused if E is not
     * diagonal or the Krylov exponential is asked for.
     */
    public Dle withDevice(ComputeDevice device) {
        return new Dle(problem, schedule.with(device));
    }

    /** Solves by the best method. */
    public DleSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public DleSolution solve(Options options) {
        return solve(SplittingMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if the estimated error stays above the tolerance, or X overflows
     */
    public DleSolution solve(SplittingMethod method, Options options) {
        return Monitor.run(
                options,
                monitor -> new DleSolution(Integration.solve(problem.transposed(), schedule, method, monitor)));
    }
}
