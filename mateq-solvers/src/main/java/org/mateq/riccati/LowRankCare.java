package org.mateq.riccati;

import org.mateq.Options;
import org.mateq.Verdict;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

/**
 * {@code A'X E + E'X A - (E'X B + S) R^-1 (B'X E + S') + C'C = 0} for a large sparse plant with few inputs and outputs.
 * The answer is the gain K and a thin Z with {@code X = Z Z'}.
 *
 * <p>The plant may have a few unstable modes, and needs no starting gain. The residual is the spectral norm of the left
 * side over that of {@code C'C} or {@code K'R K}, whichever is larger. The default tolerance is 1e-10,
 * and the iteration goes further while the estimated error of a row of X or K is too large. A singular E of index 1 or 2 is recognized from its
 * zero rows and columns.
 */
public final class LowRankCare {
    private final LowRankProblem problem;
    private final boolean gainOnly;

    private LowRankCare(LowRankProblem problem, boolean gainOnly) {
        this.problem = problem;
        this.gainOnly = gainOnly;
    }

    /** The equation that weighs the output of a system, with {@code R = I} and {@code S = 0}. */
    public static LowRankCare ofOutput(LinearSystem system) {
        return new LowRankCare(LowRankProblem.of(system), false);
    }

    /** The equation with {@code E = I}, {@code R = I} and {@code S = 0}. */
    public static LowRankCare ofOutput(StoredMatrix a, StoredMatrix b, StoredMatrix c) {
        return ofOutput(LinearSystem.of(a, b, c));
    }

    /** The same for your own dynamics. */
    public static LowRankCare ofOutput(Dynamics dynamics, StoredMatrix b, StoredMatrix c) {
        return ofOutput(LinearSystem.of(dynamics).withInput(b).withOutput(c));
    }

    /** The equation with this mass matrix E. */
    public LowRankCare withMass(StoredMatrix e) {
        return with(problem.plant().withMass(e));
    }

    /** The equation on the states with {@code G'x = 0}. Columns of G that depend on others are dropped. */
    public LowRankCare withConstraint(StoredMatrix g) {
        return with(problem.plant().withConstraint(g));
    }

    /** The equation with {@code A + U V'} for A, where U and V are thin. */
    public LowRankCare withUpdate(StoredMatrix u, StoredMatrix v) {
        return with(problem.plant().withUpdate(u, v));
    }

    /** The equation, to be solved with these settings. */
    public LowRankCare withSettings(LowRankSettings settings) {
        return with(problem.with(problem.plant(), settings));
    }

    private LowRankCare with(LinearSystem plant) {
        return with(problem.with(plant, problem.settings()));
    }

    private LowRankCare with(LowRankProblem other) {
        return new LowRankCare(other, gainOnly);
    }

    /** The equation with this R, which must be positive definite. */
    public LowRankCare withInputWeight(StoredMatrix r) {
        return with(problem.with(Require.definiteWeight(r, problem.plant().b()), problem.s(), problem.initialGain()));
    }

    /** The equation with this cross weight S. */
    public LowRankCare withCrossWeight(StoredMatrix s) {
        Require.shapeLike("S", s, "B", problem.plant().b());
        return with(problem.with(problem.r(), Require.thin("S", s), problem.initialGain()));
    }

    /** The equation with a stabilizing gain for {@link LowRankRiccatiMethod#NEWTON_ADI} to start from. */
    public LowRankCare withInitialGain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "B'", problem.plant().b().adjoint());
        return with(
                problem.with(problem.r(), problem.s(), Require.thin("K0", gain).adjoint()));
    }

    /** The equation, to be solved for K alone, so that the columns of Z need not be stored. */
    public LowRankCare gainOnly() {
        return new LowRankCare(problem, true);
    }

    /** Solves by the best method. */
    public LowRankCareSolution solve() {
        return solve(Options.defaults());
    }

    /** The same under these options. */
    public LowRankCareSolution solve(Options options) {
        return solve(LowRankRiccatiMethod.AUTO, options);
    }

    /**
     * Solves by the given method.
     *
     * @throws org.mateq.NoSolutionException if B cannot reach an unstable mode
     * @throws org.mateq.NotConvergedException if the tolerance is not reached
     */
    public LowRankCareSolution solve(LowRankRiccatiMethod method, Options options) {
        return Monitor.run(options, monitor -> problem.solve(method, gainOnly, monitor));
    }

    /** Judges whether any candidate {@code X = Z Z'} is the stabilizing solution, allowing a residual of 1e-8. */
    public Verdict check(StoredMatrix z) {
        return check(z, Options.defaults());
    }

    /** Judges any candidate {@code X = Z Z'} against the tolerance of the options. */
    public Verdict check(StoredMatrix z, Options options) {
        return Monitor.run(
                options,
                monitor -> problem.check(
                        Require.columnsOfStates("Z", z, problem.plant().order()), options, monitor));
    }
}
