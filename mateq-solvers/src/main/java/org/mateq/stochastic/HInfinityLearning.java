package org.mateq.stochastic;

import java.util.List;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.internal.Rounding;
import org.mateq.internal.game.DataReferee;
import org.mateq.internal.game.Game;
import org.mateq.internal.game.Moments;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * The equation of {@link StochasticHInfinity} for a system that is known only by trajectories. The answer is an
 * estimate, as good as the means over the paths and the conditioning allow; its residual is the relative misfit of the
 * last least-squares problem.
 */
public final class HInfinityLearning {
    private static final double DOUBTFUL_CONDITION = 1e4;
    private static final int INTERVALS_PER_UNKNOWN = 5;

    private final List<Moments> intervals;
    private final Matrix q;
    private final Matrix r;
    private final Matrix initialGain;

    HInfinityLearning(List<Moments> intervals, Matrix q, Matrix r, Matrix initialGain) {
        this.intervals = intervals;
        this.q = q;
        this.r = r;
        this.initialGain = initialGain;
    }

    /** The problem for these data and weights, with five time intervals for each unknown if there are samples enough. */
    public static HInfinityLearning of(Trajectories data, StoredMatrix q, StoredMatrix r) {
        int unknowns = unknownsOf(data);
        return of(data, q, r, Math.clamp(data.length() - 1, unknowns, INTERVALS_PER_UNKNOWN * unknowns));
    }

    /** The problem with the time cut into so many intervals, each of which gives one equation. */
    public static HInfinityLearning of(Trajectories data, StoredMatrix q, StoredMatrix r, int intervals) {
        Matrix noGain = Matrix.zeros(data.u().columns(), data.x().columns());
        Require.square("Q", q);
        Require.square("R", r);
        Require.columnsLike("Q", q, "x", data.x());
        Require.columnsLike("R", r, "u", data.u());
        if (intervals < unknownsOf(data) || intervals >= data.length()) {
            throw new BadInputException(intervals + " intervals will not do: there are " + unknownsOf(data)
                    + " unknowns, and a path has " + (data.length() - 1) + " steps");
        }
        Matrix samples = Matrix.sideBySide(List.of(data.x(), data.u(), data.v()));
        return new HInfinityLearning(
                Moments.of(
                        data.t().rowRange(0, data.length()), samples, data.x().columns(), intervals),
                NoisyProblem.semidefinite("Q", RequireReal.dense("Q", q)),
                NoisyProblem.definite("R", RequireReal.dense("R", r)),
                noGain);
    }

    private static Game.Saddle play(Game game, DataReferee referee, Game.Gains start) {
        try {
            return game.play(start);
        } catch (NoSolutionException tooSmall) {
            throw new NoSolutionException("by these data, which may have too few paths, " + tooSmall.getMessage());
        } catch (NotConvergedException unsettled) {
            double condition = referee.fit(start, game.weight(start)).condition();
            if (condition <= DOUBTFUL_CONDITION) {
                throw unsettled;
            }
            throw new NotConvergedException(
                    "policy iteration did not converge, and " + doubt(condition),
                    unsettled.lastIterate().orElse(null),
                    unsettled.report());
        }
    }

    private static String doubt(double condition) {
        return "the data have the condition number " + Rounding.twoDigits(condition)
                + ", so sampling errors may swamp X; probe harder, or at more frequencies";
    }

    private static int unknownsOf(Trajectories data) {
        return DataReferee.unknowns(
                data.x().columns(), data.u().columns(), data.v().columns());
    }

    /** The problem with a mean-square stabilizing gain K0 to start from, which an unstable system needs. */
    public HInfinityLearning withInitialGain(StoredMatrix gain) {
        Require.shapeLike("K0", gain, "a gain", initialGain);
        return new HInfinityLearning(intervals, q, r, RequireReal.dense("K0", gain));
    }

    /** Solves by policy iteration. */
    public LearnedSolution solve(double gamma) {
        return solve(gamma, Options.defaults());
    }

    /**
     * Solves by policy iteration.
     *
     * @throws BadInputException if the data do not determine the unknowns, or show that K0 is not stabilizing
     * @throws org.mateq.NoSolutionException if by the data gamma is too small
     */
    public LearnedSolution solve(double gamma, Options options) {
        Game.requireGamma(gamma);
        return Monitor.run(options, monitor -> {
            monitor.begin("model-free-policy-iteration");
            DataReferee referee = new DataReferee(intervals, r.rows());
            int disturbances = intervals.getFirst().integral().rows() - q.rows() - r.rows();
            Game.Gains start = new Game.Gains(initialGain, Matrix.zeros(disturbances, q.rows()));
            if (!referee.isStable(start)) {
                throw new BadInputException(
                        "by these data K0, which is 0 unless given, is not mean-square stabilizing");
            }
            Game game = new Game(referee, q, r, gamma, monitor);
            Game.Saddle saddle = play(game, referee, start);
            DataReferee.Fit fit = referee.fit(saddle.gains(), game.weight(saddle.gains()));
            if (!referee.isStable(saddle.gains())
                    || !MeanSquare.isSemidefinite(
                            saddle.x(), fit.misfit() * saddle.x().norm())) {
                throw monitor.notConverged(
                        "by the data the answer is not semidefinite and stabilizing; more paths or a larger gamma may help",
                        saddle.x(),
                        fit.misfit());
            }
            if (fit.condition() > DOUBTFUL_CONDITION) {
                monitor.warn(doubt(fit.condition()));
            }
            HInfinitySolution estimate = new HInfinitySolution(saddle, gamma, monitor.report(fit.misfit()));
            return new LearnedSolution(
                    estimate, DataReferee.unknowns(q.rows(), r.rows(), disturbances), fit.condition());
        });
    }
}
