package org.mateq.stochastic;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.noisy.Hints;
import org.mateq.internal.noisy.NoisyIterate;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.noisy.NoisySolver;
import org.mateq.internal.noisy.ValueIteration;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X + X A + Qx - (X B + Sx) Rx^-1 (B'X + Sx') = 0}, the Riccati equation of
 * {@code dx = (A x + B u) dt + sum (Ai x + Bi u) dwi}.
 * Here {@code Qx = Q + sum Ai'X Ai}, {@code Sx = S + sum Ai'X Bi} and {@code Rx = R + sum Bi'X Bi}.
 * With a mass matrix, {@code E dx} stands for dx, and {@code X E} and {@code E'X} for X beside A and B.
 *
 * <p>The wanted X makes the loop {@code u = -K x} mean-square stable. R must be positive definite and
 * {@code Q - S R^-1 S'} semidefinite. The residual is the Frobenius norm of the left side over the sum of the norms of
 * its four terms.
 */
public final class StochasticCare {
    private final NoisyProblem problem;
    private final Hints hints;

    private StochasticCare(NoisyProblem problem, Hints hints) {
        this.problem = problem;
        this.hints = hints;
    }

    /** The equation of a system, with {@code S = 0} and no noise so far. */
    public static StochasticCare of(LinearSystem system, StoredMatrix q, StoredMatrix r) {
        return new StochasticCare(NoisyProblem.of(TimeDomain.CONTINUOUS, system, q, r), Hints.NONE);
    }

    /** The equation that weighs the output of a system, with {@code Q = C'C}. */
    public static StochasticCare ofOutput(LinearSystem system, StoredMatrix r) {
        return new StochasticCare(NoisyProblem.ofOutput(TimeDomain.CONTINUOUS, system, r), Hints.NONE);
    }

    /** The equation with {@code S = 0} and no noise so far. */
    public static StochasticCare of(StoredMatrix a, StoredMatrix b, StoredMatrix q, StoredMatrix r) {
        return of(LinearSystem.of(a, b), q, r);
    }

    /** The equation that weighs the output {@code y = C x}, with {@code Q = C'C}. */
    public static StochasticCare ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix r) {
        return ofOutput(LinearSystem.of(a, b, c), r);
    }

    /** The equation with further independent noises, which multiply {@code Ai x + Bi u}. A list may end early. */
    public StochasticCare withTerms(List<? extends StoredMatrix> ai, List<? extends StoredMatrix> bi) {
        return new StochasticCare(problem.withTerms(ai, bi), hints);
    }

    /** The equation with further independent noises, which multiply {@code Ai x}. */
    public StochasticCare withTerms(List<? extends StoredMatrix> ai) {
        return withTerms(ai, List.of());
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x + Bi u}.
     *
     * @deprecated use {@link #withTerms(List, List)}
     */
    @Deprecated
    public StochasticCare withNoise(StoredMatrix ai, StoredMatrix bi) {
        return withTerms(List.of(ai), List.of(bi));
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x}.
     *
     * @deprecated use {@link #withTerms(List)}
     */
    @Deprecated
    public StochasticCare withNoise(StoredMatrix ai) {
        return withTerms(List.of(ai));
    }

    /** The equation with this cross weight S. */
    public StochasticCare withCrossWeight(StoredMatrix s) {
        return new StochasticCare(problem.withCrossWeight(s), hints);
    }

    /**
     * The equation with a semidefinite X0 to start from, such as the solution of the last time step. A method that
     * needs a stabilizing gain passes over an X0 without one, with a warning.
     */
    public StochasticCare withStart(StoredMatrix x) {
        return new StochasticCare(problem, hints.withStart(problem, x));
    }

    /** The equation with a mean-square stabilizing gain K0, for the methods that start from one. */
    public StochasticCare withInitialGain(StoredMatrix gain) {
        return new StochasticCare(problem, hints.withGain(problem, gain));
    }

    /**
     * The equation with your own schedule for value iteration, in place of one that adapts to the data.
     *
     * @param step the length of step k = 0, 1, ..., which should tend to 0 and have an infinite sum
     * @param bound the largest spectral norm of X after d = 0, 1, ... resets, which should grow without bound
     */
    public StochasticCare withSchedule(IntToDoubleFunction step, IntToDoubleFunction bound) {
        if (!(step.applyAsDouble(0) > 0 && bound.applyAsDouble(0) > 0)) {
            throw new BadInputException("the steps and bounds of value iteration must be positive");
        }
        return new StochasticCare(
                problem, new Hints(hints.x(), hints.gain(), new ValueIteration.Schedule(step, bound)));
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public StochasticSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public StochasticSolution solve(Options options) {
        return solve(StochasticCareMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if no gain is mean-square stabilizing
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public StochasticSolution solve(StochasticCareMethod method, Options options) {
        String name = Monitor.nameOf(method == StochasticCareMethod.AUTO ? StochasticCareMethod.NEWTON_GMRES : method);
        Consumer<NoisySolver> attempts = solver -> {
            if (method == StochasticCareMethod.AUTO) {
                solver.tryAnderson();
            }
            solver.attempt(name, () -> run(method, solver));
        };
        return new StochasticSolution(NoisySolver.solve(problem, hints, attempts, options));
    }

    private static NoisyIterate run(StochasticCareMethod method, NoisySolver solver) {
        return switch (method) {
            case AUTO, NEWTON_GMRES -> solver.newtonGmres(solver.stabilizingStart());
            case NEWTON -> solver.newton(solver.stabilizingStart());
            case MODIFIED_NEWTON -> solver.modifiedNewton(solver.costOfGain(solver.stabilizingStart()));
            case FIXED_POINT -> solver.fixedPoint();
            case HYBRID_NEWTON -> solver.newton(solver.roughFixedPoint());
            case HYBRID_MODIFIED_NEWTON -> solver.modifiedNewton(solver.roughFixedPoint());
            case VALUE_ITERATION -> solver.valueIteration(/* untilStabilizing= */ false);
            case POLICY_ITERATION -> solver.policyIteration(solver.stabilizingStart());
            case POLICY_BY_VALUE -> solver.policyByValue();
            case VALUE_THEN_POLICY -> solver.policyIteration(solver.valueIteration(/* untilStabilizing= */ true));
        };
    }

    /** Judges whether any candidate is the stabilizing solution, allowing a relative residual of 1e-8. */
    public Verdict check(StoredMatrix x) {
        return check(x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(StoredMatrix x, Options options) {
        return NoisySolver.check(problem, x, options);
    }
}
