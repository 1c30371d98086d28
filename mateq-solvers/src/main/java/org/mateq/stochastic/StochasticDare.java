package org.mateq.stochastic;

import java.util.List;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.noisy.Hints;
import org.mateq.internal.noisy.NoisyIterate;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.noisy.NoisySolver;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X A - X + Qx - (A'X B + Sx)(Rx + B'X B)^-1 (B'X A + Sx') = 0}, the Riccati equation of
 * {@code x+ = A x + B u + sum (Ai x + Bi u) wi} with noises of variance 1.
 * Here {@code Qx = Q + sum Ai'X Ai}, {@code Sx = S + sum Ai'X Bi} and {@code Rx = R + sum Bi'X Bi}.
 * With a mass matrix, {@code E x+} stands for x+, and {@code E'X E} for the lone X.
 *
 * <p>The wanted X makes the loop {@code u = -K x} mean-square stable. R must be positive definite and
 * {@code Q - S R^-1 S'} semidefinite. The residual is the Frobenius norm of the left side over the sum of the norms of
 * its four terms.
 */
public final class StochasticDare {
    private final NoisyProblem problem;
    private final Hints hints;

    private StochasticDare(NoisyProblem problem, Hints hints) {
        this.problem = problem;
        this.hints = hints;
    }

    /** The equation of a system, with {@code S = 0} and no noise so far. */
    public static StochasticDare of(LinearSystem system, StoredMatrix q, StoredMatrix r) {
        return new StochasticDare(NoisyProblem.of(TimeDomain.DISCRETE, system, q, r), Hints.NONE);
    }

    /** The equation that weighs the output of a system, with {@code Q = C'C}. */
    public static StochasticDare ofOutput(LinearSystem system, StoredMatrix r) {
        return new StochasticDare(NoisyProblem.ofOutput(TimeDomain.DISCRETE, system, r), Hints.NONE);
    }

    /** The equation with {@code S = 0} and no noise so far. */
    public static StochasticDare of(StoredMatrix a, StoredMatrix b, StoredMatrix q, StoredMatrix r) {
        return of(LinearSystem.of(a, b), q, r);
    }

    /** The equation that weighs the output {@code y = C x}, with {@code Q = C'C}. */
    public static StochasticDare ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c, StoredMatrix r) {
        return ofOutput(LinearSystem.of(a, b, c), r);
    }

    /** The equation with further independent noises, which multiply {@code Ai x + Bi u}. A list may end early. */
    public StochasticDare withTerms(List<? extends StoredMatrix> ai, List<? extends StoredMatrix> bi) {
        return new StochasticDare(problem.withTerms(ai, bi), hints);
    }

    /** The equation with further independent noises, which multiply {@code Ai x}. */
    public StochasticDare withTerms(List<? extends StoredMatrix> ai) {
        return withTerms(ai, List.of());
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x + Bi u}.
     *
     * @deprecated use {@link #withTerms(List, List)}
     */
    @Deprecated
    public StochasticDare withNoise(StoredMatrix ai, StoredMatrix bi) {
        return withTerms(List.of(ai), List.of(bi));
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x}.
     *
     * @deprecated use {@link #withTerms(List)}
     */
    @Deprecated
    public StochasticDare withNoise(StoredMatrix ai) {
        return withTerms(List.of(ai));
    }

    /** The equation with this cross weight S. */
    public StochasticDare withCrossWeight(StoredMatrix s) {
        return new StochasticDare(problem.withCrossWeight(s), hints);
    }

    /**
     * The equation with a semidefinite X0 to start from, such as the solution of the last time step. A method that
     * needs a stabilizing gain passes over an X0 without one, with a warning.
     */
    public StochasticDare withStart(StoredMatrix x) {
        return new StochasticDare(problem, hints.withStart(problem, x));
    }

    /** The equation with a mean-square stabilizing gain K0, for the methods that start from one. */
    public StochasticDare withInitialGain(StoredMatrix gain) {
        return new StochasticDare(problem, hints.withGain(problem, gain));
    }

    /** Solves by the best method, as accurately as rounding allows. */
    public StochasticSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public StochasticSolution solve(Options options) {
        return solve(StochasticDareMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if no gain is mean-square stabilizing
     * @throws org.mateq.NotConvergedException if the method gives no answer that passes the check
     */
    public StochasticSolution solve(StochasticDareMethod method, Options options) {
        String name = Monitor.nameOf(method == StochasticDareMethod.AUTO ? StochasticDareMethod.NEWTON : method);
        return new StochasticSolution(NoisySolver.solve(
                problem, hints, solver -> solver.attempt(name, () -> run(method, solver)), options));
    }

    private static NoisyIterate run(StochasticDareMethod method, NoisySolver solver) {
        return switch (method) {
            case AUTO, NEWTON -> solver.newtonGmres(solver.stabilizingStart());
            case MODIFIED_NEWTON -> solver.modifiedNewton(solver.costOfGain(solver.stabilizingStart()));
            case FIXED_POINT -> solver.fixedPoint();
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
