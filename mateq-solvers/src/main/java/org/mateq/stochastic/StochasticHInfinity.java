package org.mateq.stochastic;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.game.Game;
import org.mateq.internal.game.GameSolver;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.noisy.ScaledNoisy;
import org.mateq.internal.system.Part;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X + X A + Qx + X Bv Bv'X / gamma^2 - (X B + Sx) Rx^-1 (B'X + Sx') = 0}, the H-infinity Riccati equation of
 * {@code dx = (A x + B u + Bv v) dt + sum (Ai x + Bi u) dwi}, with Qx, Sx and Rx as in {@link StochasticCare}.
 *
 * <p>The control u minimizes, and the disturbance v maximizes, the mean of the integral of
 * {@code x'Q x + u'R u - gamma^2 v'v}. The wanted X is semidefinite and makes the loop of both mean-square stable. The
 * residual is the Frobenius norm of the left side over the sum of the norms of its terms, of which the two quadratic ones count as one.
 */
public final class StochasticHInfinity {
    private final NoisyProblem problem;
    private final Matrix bv;
    private final @Nullable Matrix initialGain;

    private StochasticHInfinity(NoisyProblem problem, Matrix bv, @Nullable Matrix initialGain) {
        this.problem = problem;
        this.bv = bv;
        this.initialGain = initialGain;
    }

    /** The equation of a system, which may have a mass matrix but no constraint, with no noise so far. */
    public static StochasticHInfinity of(LinearSystem system, StoredMatrix bv, StoredMatrix q, StoredMatrix r) {
        Part.requireOnly(system, "the H-infinity equation", Part.MASS, Part.UPDATE, Part.OWN_DYNAMICS);
        NoisyProblem problem = NoisyProblem.of(TimeDomain.CONTINUOUS, system, q, r);
        return new StochasticHInfinity(
                problem, problem.form().columns(Require.columnsOfStates("Bv", bv, system.order())), null);
    }

    /** The equation with no noise so far. */
    public static StochasticHInfinity of(
            StoredMatrix a, StoredMatrix b, StoredMatrix bv, StoredMatrix q, StoredMatrix r) {
        return of(LinearSystem.of(a, b), bv, q, r);
    }

    /** The equation with further independent noises, which multiply {@code Ai x + Bi u}. A list may end early. */
    public StochasticHInfinity withTerms(List<? extends StoredMatrix> ai, List<? extends StoredMatrix> bi) {
        return new StochasticHInfinity(problem.withTerms(ai, bi), bv, initialGain);
    }

    /** The equation with further independent noises, which multiply {@code Ai x}. */
    public StochasticHInfinity withTerms(List<? extends StoredMatrix> ai) {
        return withTerms(ai, List.of());
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x + Bi u}.
     *
     * @deprecated use {@link #withTerms(List, List)}
     */
    @Deprecated
    public StochasticHInfinity withNoise(StoredMatrix ai, StoredMatrix bi) {
        return withTerms(List.of(ai), List.of(bi));
    }

    /**
     * The equation with one more noise, which multiplies {@code Ai x}.
     *
     * @deprecated use {@link #withTerms(List)}
     */
    @Deprecated
    public StochasticHInfinity withNoise(StoredMatrix ai) {
        return withTerms(List.of(ai));
    }

    /** The equation with a mean-square stabilizing gain K0 to start from; without one, one is found. */
    public StochasticHInfinity withInitialGain(StoredMatrix gain) {
        return new StochasticHInfinity(problem, bv, problem.gain(gain));
    }

    /** Solves by policy iteration. */
    public HInfinitySolution solve(double gamma) {
        return solve(gamma, Options.defaults());
    }

    /**
     * Solves by policy iteration.
     *
     * @throws NoSolutionException if gamma is too small, or no gain is mean-square stabilizing
     * @throws org.mateq.NotConvergedException if no answer passes the check
     */
    public HInfinitySolution solve(double gamma, Options options) {
        return solvePerturbed(gamma, 0, options);
    }

    /**
     * Solves with an error added to every entry of the blocks that the gains are read from, to show how much an inexact
     * evaluation matters. The answer is checked for stability, and its residual is reported but not held to a tolerance.
     */
    public HInfinitySolution solvePerturbed(double gamma, double error, Options options) {
        Game.requireGamma(gamma);
        if (!Double.isFinite(error)) {
            throw new BadInputException("the perturbation must be finite, but is " + error);
        }
        return Monitor.run(options, monitor -> {
            monitor.begin(error == 0 ? "policy-iteration" : "perturbed-policy-iteration");
            // The error is meant in the user's units.
            GameSolver solver = error == 0 ? solver() : new GameSolver(ScaledNoisy.unscaled(problem), bv);
            Matrix start = solver.startingGain(initialGain);
            return solution(
                    gamma,
                    error == 0
                            ? solver.solve(gamma, start, monitor)
                            : solver.solvePerturbed(gamma, error, start, monitor));
        });
    }

    /** The solution for a gamma that is at most 0.01% above the least. */
    public HInfinitySolution leastGamma() {
        return leastGamma(1e-4, Options.defaults());
    }

    /** The solution for a gamma that is above the least by at most this share, found by bisection. */
    public HInfinitySolution leastGamma(double gap, Options options) {
        if (!(gap >= 1e-12 && gap < 1)) {
            throw new BadInputException("the tolerance for gamma must lie between 1e-12 and 1, but is " + gap);
        }
        return Monitor.run(options, monitor -> {
            monitor.begin("bisection");
            GameSolver solver = solver();
            Matrix start = solver.startingGain(initialGain);
            Options quiet = options.withListener(_ -> {});
            DoubleFunction<HInfinitySolution> attempt =
                    gamma -> Monitor.run(quiet, inner -> solution(gamma, solver.solve(gamma, start, inner)));
            return new GammaSearch(attempt, monitor).run(solver.typicalGamma(start), gap);
        });
    }

    /** Judges whether any candidate is the wanted solution for this gamma, allowing a relative residual of 1e-8. */
    public Verdict check(double gamma, StoredMatrix x) {
        return check(gamma, x, Options.defaults());
    }

    /** Judges any candidate against the tolerance of the options. */
    public Verdict check(double gamma, StoredMatrix x, Options options) {
        Game.requireGamma(gamma);
        Matrix candidate = problem.square("X", x);
        return Monitor.run(options, monitor -> solver().check(gamma, candidate, options, monitor));
    }

    /** Runs the experiment on the system by the Euler-Maruyama method, under the initial gain or else under none. */
    public Trajectories simulate(Experiment experiment) {
        Matrix gain = initialGain == null ? Matrix.zeros(problem.b().columns(), problem.order()) : initialGain;
        return new EulerMaruyama(problem, bv, experiment).run(gain);
    }

    private GameSolver solver() {
        return new GameSolver(ScaledNoisy.of(problem), bv);
    }

    private static HInfinitySolution solution(double gamma, Ladder.Checked<Game.Saddle> checked) {
        return new HInfinitySolution(checked.answer(), gamma, checked.report());
    }
}
