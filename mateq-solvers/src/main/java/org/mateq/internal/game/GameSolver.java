package org.mateq.internal.game;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.internal.Judgement;
import org.mateq.internal.Ladder;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.meansquare.Iteration;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.noisy.NoisyIterate;
import org.mateq.internal.noisy.NoisyJudge;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.noisy.Policy;
import org.mateq.internal.noisy.ScaledNoisy;
import org.mateq.internal.noisy.Stabilizer;
import org.mateq.linalg.Matrix;

/** Solves and judges the H-infinity equation of a model, in scaled units. */
public final class GameSolver {
    private final ScaledNoisy scaled;
    private final NoisyProblem problem;
    private final Matrix usersBv;
    private final Matrix bv;

    public GameSolver(ScaledNoisy scaled, Matrix usersBv) {
        this.scaled = scaled;
        this.usersBv = usersBv;
        problem = scaled.problem();
        bv = usersBv.scaledRows(scaled.units().equations());
    }

    /** The user's K0 in scaled units, or else a stabilizing gain that is searched for. */
    public Matrix startingGain(@Nullable Matrix given) {
        if (given != null) {
            new Policy(problem, scaled.gainFromUsers(given)).requireStable();
        }
        return Stabilizer.costless(problem)
                .map(NoisyIterate::gain)
                .orElseGet(() -> given == null
                        ? Stabilizer.find(problem, Monitor.silent()).gain()
                        : scaled.gainFromUsers(given));
    }

    /** The gamma at which the disturbance's term is as large as the running weight, under this gain. */
    public double typicalGamma(Matrix gain) {
        Matrix weight = problem.weights().under(gain);
        Matrix cost = new Policy(problem, gain).cost(weight);
        double guess = problem.e().adjoint().times(cost.times(bv)).norm() / Math.sqrt(weight.norm());
        return guess > 0 && Double.isFinite(guess) ? guess : 1;
    }

    public Ladder.Checked<Game.Saddle> solve(double gamma, Matrix start, Monitor monitor) {
        ScaledNoisy both = scaled.against(usersBv, gamma);
        Supplier<NoisyJudge.Answer> method = () -> new NoisyJudge(both, monitor)
                .judge(new NoisyIterate(
                        both.problem(), play(gamma, 0, start, monitor).x()));
        Ladder<NoisyJudge.Answer> ladder = new Ladder<>(
                monitor, answer -> asWanted(answer.judgement(), answer.x(), answer.gain()), NoisyJudge.Answer::x);
        return Iteration.inUnits(
                        scaled::usersX,
                        () -> ladder.attempt("policy-iteration", method).conclude())
                .map(answer -> saddle(both.usersX(answer.x()), both.usersGain(answer.gain())));
    }

    /** With an error in each evaluation. The answer must be stabilizing, but its residual is held to no tolerance. */
    public Ladder.Checked<Game.Saddle> solvePerturbed(double gamma, double error, Matrix start, Monitor monitor) {
        Game.Saddle saddle = play(gamma, error, start, monitor);
        double residual = new NoisyIterate(scaled.against(usersBv, gamma).problem(), saddle.x()).relativeResidual();
        monitor.warn("the evaluation was perturbed on purpose, so X only approximates the solution");
        if (!isWanted(saddle.x(), saddle.gains().control())
                || !new ModelReferee(problem, bv, 0).loop(saddle.gains()).isStable()) {
            throw monitor.notConverged(
                    "policy iteration found a solution that is not semidefinite and mean-square stabilizing; gamma may be too small",
                    saddle.x(),
                    residual);
        }
        return new Ladder.Checked<>(saddle, monitor.report(residual));
    }

    /** The verdict on an X from elsewhere. */
    public Judgement check(double gamma, Matrix x, Options options, Monitor monitor) {
        NoisyJudge judge = new NoisyJudge(scaled.against(usersBv, gamma), monitor);
        NoisyIterate given = judge.atUsers(x);
        return asWanted(judge.check(x, options), given.x(), given.gain())
                .confirmed("X is the semidefinite, mean-square stabilizing solution");
    }

    private Game.Saddle play(double gamma, double error, Matrix start, Monitor monitor) {
        NoisyProblem.Weights weights = problem.weights();
        Game game = new Game(new ModelReferee(problem, bv, error), weights.q(), weights.r(), gamma, monitor);
        return game.play(new Game.Gains(start, Matrix.zeros(bv.columns(), problem.order())));
    }

    private Game.Saddle saddle(Matrix x, Matrix gains) {
        int controls = problem.b().columns();
        return new Game.Saddle(x, new Game.Gains(gains.rowRange(0, controls), gains.rowRange(controls, gains.rows())));
    }

    private Judgement asWanted(Judgement judgement, Matrix x, Matrix gains) {
        return judgement.then(
                solves -> isWanted(x, saddle(x, gains).gains().control())
                        ? solves
                        : solves.rejected(
                                "X solves the equation, but is not semidefinite and mean-square stabilizing; gamma may be too small"));
    }

    /** The control must also be stabilizing without the disturbance. */
    private boolean isWanted(Matrix x, Matrix control) {
        return MeanSquare.isSemidefinite(x, Rounding.USABLE_RESIDUAL * x.norm())
                && new Policy(problem, control).certificate(x).isPresent();
    }
}
