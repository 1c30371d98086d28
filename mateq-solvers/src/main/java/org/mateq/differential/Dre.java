package org.mateq.differential;

import java.util.List;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code E' dX/dt E = A'X E + E'X A + C'C + sum Ni'X Ni - E'X B R^-1 B'X E}, the differential Riccati equation, from
 * time 0 to a horizon T, for a real sparse plant with few inputs and outputs.
 *
 * <p>Time runs backwards from the end of the control problem: the optimal input is {@code u(t) = -K(T - t) x(t)}, and
 * X(0) is the weight of the final state. In place of a residual, the report gives an estimate of the relative error of X in the Frobenius norm and of each row of K. The steps adapt to the tolerance, by default 1e-4, unless their number is set.
 */
public final class Dre {
    private final DifferentialProblem problem;
    private final Schedule schedule;

    private Dre(DifferentialProblem problem, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
    }

    /** The equation that weighs the output of a system, with {@code R = I}, {@code X(0) = 0} and no noise. */
    public static Dre ofOutput(LinearSystem system, double horizon) {
        return new Dre(DifferentialProblem.riccati(system), Schedule.of(horizon));
    }

    /** The same with {@code E = I}. */
    public static Dre ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c, double horizon) {
        return ofOutput(LinearSystem.of(a, b, c), horizon);
    }

    /** The equation with this invertible mass matrix E. */
    public Dre withMass(StoredMatrix e) {
        return new Dre(problem.withMass(e), schedule);
    }

    /** The equation with this R, which must be positive definite. */
    public Dre withInputWeight(StoredMatrix r) {
        return new Dre(problem.withInputWeight(r), schedule);
    }

    /** The equation of a plant with the noise {@code sum Ni x dWi}. */
    public Dre withTerms(List<? extends StoredMatrix> terms) {
        return new Dre(problem.withTerms(terms), schedule);
    }

    /**
     * The equation with these terms Ni.
     *
     * @deprecated use {@link #withTerms}
     */
    @Deprecated
    public Dre withNoise(List<? extends StoredMatrix> terms) {
        return withTerms(terms);
    }

    /** The equation with {@code X(0) = L0 D0 L0'}, where D0 is positive semidefinite. */
    public Dre withInitialValue(StoredMatrix l0, StoredMatrix d0) {
        return new Dre(problem.withInitialValue(l0, d0), schedule);
    }

    /** The equation, to be solved in so many equal steps, and a few more if gains are wanted between them. */
    public Dre withSteps(int steps) {
        return new Dre(problem, schedule.withSteps(steps));
    }

    /** The equation, with the gain wanted at these ascending times from 0 to T. */
    public Dre withGainsAt(double... times) {
        return new Dre(problem, schedule.withTimes(times));
    }

    /** The equation, to be solved with this way of applying the exponential. */
    public Dre withExponential(ExponentialMethod method) {
        return new Dre(problem, schedule.with(method));
    }

    /**
     * The equation, with every exponential applied on this device by Leja interpolation. Solving it is refused if E is not
     * diagonal or the Krylov exponential is asked for.
     */
    public Dre withDevice(ComputeDevice device) {
        return new Dre(problem, schedule.with(device));
    }

    /** Solves by the best method. */
    public DreSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public DreSolution solve(Options options) {
        return solve(SplittingMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NotConvergedException if the estimated error stays above the tolerance, or X overflows
     */
    public DreSolution solve(SplittingMethod method, Options options) {
        return Monitor.run(
                options,
                monitor -> new DreSolution(
                        DifferentialSolver.solve(problem, schedule, method, monitor), schedule.times()));
    }
}
