package org.mateq.internal.game;

import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.internal.noisy.Policy;
import org.mateq.internal.noisy.Stabilizer;
import org.mateq.linalg.Matrix;

/**
 * Evaluates policies on a model.
 *
 * @param error is added to every entry of the blocks that the gains are read from
 */
public record ModelReferee(NoisyProblem problem, Matrix bv, double error) implements Game.Referee {

    @Override
    public Game.Value evaluate(Game.Gains gains, Matrix weight) {
        Matrix x = loop(gains).cost(weight);
        NoisyProblem.Weights frozen = problem.frozenAt(x);
        return new Game.Value(
                x,
                perturbed(frozen.s().adjoint().plusProduct(problem.b().adjoint().times(x), problem.e())),
                perturbed(bv.adjoint().times(x).times(problem.e())),
                perturbed(frozen.r().minus(problem.weights().r())));
    }

    /** A gain that is stabilizing for one disturbance need not be so for the next, and is then searched for anew. */
    @Override
    public Optional<Game.Gains> admit(Game.Gains last, Matrix disturbance) {
        Game.Gains wanted = new Game.Gains(last.control(), disturbance);
        if (loop(wanted).isStable()) {
            return Optional.of(wanted);
        }
        try {
            return Optional.of(new Game.Gains(
                    Stabilizer.find(under(disturbance), Monitor.silent()).gain(), disturbance));
        } catch (NoSolutionException unstabilizable) {
            return Optional.empty();
        }
    }

    public Policy loop(Game.Gains gains) {
        return new Policy(under(gains.disturbance()), gains.control());
    }

    private NoisyProblem under(Matrix disturbance) {
        return problem.withDynamics(problem.a().minus(bv.times(disturbance)));
    }

    private Matrix perturbed(Matrix block) {
        return error == 0 ? block : block.plus(Matrix.generate(block.rows(), block.columns(), (_, _) -> error));
    }
}
