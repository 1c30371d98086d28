package org.mateq.internal.noisy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.internal.meansquare.Approximation;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** An approximate solution of a stochastic Riccati equation, with the gain that is best for it. */
public final class NoisyIterate implements Approximation {
    private final NoisyProblem problem;
    private final Matrix x;
    private final NoisyProblem.Weights frozen;
    private final Matrix gain;
    private final Approximation sum;
    private @Nullable Policy policy;
    private boolean knownStabilizing;

    public NoisyIterate(NoisyProblem problem, Matrix x) {
        this.problem = problem;
        this.x = x;
        frozen = problem.frozenAt(x);
        Matrix drift = problem.a().adjoint().times(x);
        Matrix cross = frozen.s().plusProduct(problem.isContinuous() ? x : drift, problem.b());
        Matrix curvature = problem.isContinuous()
                ? frozen.r()
                : frozen.r().plus(problem.b().adjoint().times(x).timesHermitian(problem.b()));
        gain = Lu.of(curvature).solve(cross.adjoint());
        Matrix saving = cross.timesHermitian(gain).times(-1);
        List<Matrix> terms = problem.isContinuous()
                ? List.of(drift, drift.adjoint(), frozen.q(), saving)
                : List.of(drift.timesHermitian(problem.a()), x.times(-1), frozen.q(), saving);
        sum = Approximation.ofTerms(x, terms);
    }

    NoisyIterate movedTo(Matrix other) {
        return new NoisyIterate(problem, other);
    }

    public NoisyIterate plus(Matrix correction) {
        return movedTo(x.plus(correction));
    }

    /** The solution of the equation with its noise terms frozen at this X. */
    NoisyIterate afterFixedPointStep() {
        return movedTo(problem.solveWithoutNoise(frozen, Options.defaults()));
    }

    @Override
    public Matrix x() {
        return x;
    }

    @Override
    public Matrix residual() {
        return sum.residual();
    }

    @Override
    public double sizeOfTerms() {
        return sum.sizeOfTerms();
    }

    public Matrix gain() {
        return gain;
    }

    /** The loop of the gain, whose operator is also the derivative of the residual. */
    Policy policy() {
        if (policy == null) {
            policy = new Policy(problem, gain);
        }
        return policy;
    }

    boolean isStabilizing() {
        knownStabilizing = knownStabilizing || (Double.isFinite(gain.norm()) && policy().isStable(x));
        return knownStabilizing;
    }
}
