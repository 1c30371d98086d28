package org.mateq.differential;

import java.util.List;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code E dX/dt E' = A X E' + E X A' + B B' + sum Ni X Ni'}, the differential Lyapunov equation, from time 0 to a
 * horizon T, for a real sparse plant with few inputs. A need not be stable.
 *
 * <p>In place of a residual, the report gives an estimate of the relative error of X in the Frobenius norm. The steps
 * adapt to the tolerance, by default 1e-4, unless their number is set.
 */
public final class Dle {

    private final DifferentialProblem problem;

    private final Schedule schedule;

    private Dle(DifferentialProblem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
    }

    /** The equation of a system, with {@code X(0) = 0} and no noise. */
    public static Dle ofInput(LinearSystem system, double horizon) {
        return new Dle(DifferentialProblem.lyapunov(system), Schedule.of(horizon));
    }

    /** The same with {@code E = I}. */
    public static Dle ofInput(StoredMatrix a, StoredMatrix b, double horizon) {
        return ofInput(LinearSystem.of(a, b), horizon);
    }

    /** The equation with this invertible mass matrix E. */
    public Dle withMass(StoredMatrix e) {
        return new Dle(problem.withMass(e), schedule);
    }

    /** The equation of a plant with the noise {@code sum Ni x dWi}. */
    public Dle withTerms(List<? extends StoredMatrix> terms) {
        return new Dle(problem.withTerms(terms), schedule);
    }

    /**
     * The equation with these terms Ni.
     *
     * @deprecated use {@link #withTerms}
     */
    @Deprecated
    public Dle withNoise(List<? extends StoredMatrix> terms) {
        return withTerms(terms);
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
                options, monitor -> new DleSolution(DifferentialSolver.solve(problem, schedule, method, monitor)));
    }
}
