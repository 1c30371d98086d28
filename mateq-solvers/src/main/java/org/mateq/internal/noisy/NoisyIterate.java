package org.mateq.internal.noisy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.internal.Candidate;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Extended;
import org.mateq.linalg.dense.Lu;

/**
 * An approximate solution of a stochastic Riccati equation, with the gain that is best for it. The residual is
 * {@code L(X) + Qx - N'K}, where L is the Lyapunov operator of the drift and {@code K = W^-1 N} is the gain.
 */
public final class NoisyIterate implements Candidate<NoisyIterate> {
    private final NoisyProblem problem;
    private final Matrix x;
    private final NoisyProblem.Weights frozen;
    private final Matrix weight;
    private final Matrix gain;
    private final Matrix residual;
    private final double sizeOfTerms;
    private @Nullable Policy policy;
    private MeanSquare.@Nullable Certificate certificate;

    public NoisyIterate(NoisyProblem problem, Matrix x) {
        this.problem = problem;
        this.x = x;
        frozen = problem.frozenAt(x);
        boolean continuous = problem.isContinuous();
        Matrix inputs = problem.b().adjoint().times(x);
        Matrix coupling = inputs.times(continuous ? problem.e() : problem.a())
                .plus(frozen.s().adjoint());
        weight = continuous ? frozen.r() : frozen.r().plus(inputs.timesHermitian(problem.b()));
        gain = Lu.of(weight).solve(coupling);
        Matrix saving = coupling.adjoint().timesHermitian(gain);
        List<Matrix> linear = SylvesterOperator.lyapunov(
                        problem.time(), problem.pencil().adjoint())
                .termsAt(x);
        residual = linear.getFirst()
                .plus(continuous ? 1 : -1, linear.getLast())
                .plus(frozen.q())
                .minus(saving);
        sizeOfTerms =
                linear.getFirst().norm() + linear.getLast().norm() + frozen.q().norm() + saving.norm();
    }

    private NoisyIterate(NoisyIterate plain, Matrix gain, Matrix residual) {
        this.gain = gain;
        this.residual = residual;
        problem = plain.problem;
        x = plain.x;
        frozen = plain.frozen;
        weight = plain.weight;
        sizeOfTerms = plain.sizeOfTerms;
        policy = plain.policy;
    }

    @Override
    public NoisyIterate movedTo(Matrix other) {
        return new NoisyIterate(problem, other);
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
        return residual;
    }

    @Override
    public double sizeOfTerms() {
        return sizeOfTerms;
    }

    public Matrix gain() {
        return gain;
    }

    /** W, which is Rx, or {@code Rx + B'X B} in discrete time. */
    Matrix weight() {
        return weight;
    }

    /** With the rounded K and its defect {@code D = N - W K}, the residual is {@code L(X) + Qx - N'K - (K + W^-1 D)'D}. */
    @Override
    public NoisyIterate precise() {
        Extended timesE = Extended.of(x).times(problem.e());
        Extended states = Extended.of(problem.weights().q());
        Extended coupling = Extended.of(problem.weights().s().adjoint());
        Extended inputs = Extended.of(problem.weights().r());
        if (problem.isContinuous()) {
            Extended half = timesE.timesOnLeft(problem.a().adjoint());
            states = states.plus(half).plus(half.adjoint());
            coupling = coupling.plus(timesE.timesOnLeft(problem.b().adjoint()));
        } else {
            states = states.minus(timesE.timesOnLeft(problem.e().adjoint()));
        }
        for (NoisyProblem.Channel term : squaredTerms()) {
            Extended timesA = Extended.of(x).times(term.a());
            states = states.plus(timesA.timesOnLeft(term.a().adjoint()));
            coupling = coupling.plus(timesA.timesOnLeft(term.b().adjoint()));
            inputs = inputs.plus(
                    Extended.of(x).times(term.b()).timesOnLeft(term.b().adjoint()));
        }
        Matrix defect = coupling.minus(inputs.times(gain)).rounded();
        Matrix sum = states.minus(coupling.adjoint().times(gain)).rounded();
        Matrix corrected = gain.plus(Lu.of(weight).solve(defect));
        return new NoisyIterate(
                this, corrected, sum.minus(corrected.adjoint().times(defect)).hermitianPart());
    }

    /** The terms that stand on both sides of X: the noises, and in discrete time the drift. */
    private List<NoisyProblem.Channel> squaredTerms() {
        List<NoisyProblem.Channel> terms = new ArrayList<>(problem.channels());
        if (!problem.isContinuous()) {
            terms.add(new NoisyProblem.Channel(problem.a(), problem.b()));
        }
        return terms;
    }

    /** A term may cancel within itself. */
    @Override
    public double noise() {
        double feedback = problem.b().norm() * gain.norm() / problem.order();
        double loop = feedback * (problem.isContinuous() ? 2 * Entries.typicalGain(problem.e()) : feedback);
        return Rounding.EPSILON * Math.max(sizeOfTerms, (problem.typicalGain() + loop) * x.norm());
    }

    @Override
    public Matrix magnitude() {
        Matrix k = gain.abs();
        Pencil loop = new Pencil(problem.a().abs().plusProduct(problem.b().abs(), k), problem.e());
        List<StoredMatrix> noises = problem.channels().stream()
                .<StoredMatrix>map(channel ->
                        channel.a().abs().plusProduct(channel.b().abs(), k).adjoint())
                .toList();
        return SylvesterOperator.lyapunov(problem.time(), loop.adjoint())
                .magnitudeAt(x)
                .plus(new Couplings(noises).apply(x.abs()))
                .plus(problem.weights().q().abs())
                .plus(k.adjoint().timesHermitian(problem.weights().r().abs().times(k)));
    }

    @Override
    public Grading grading() {
        return Grading.ofHermitian(x, 0);
    }

    /** The gain changes by {@code W^-1 sum b' D a} over these pairs if X changes by D, to first order. */
    List<NoisyProblem.Channel> gainTerms() {
        List<NoisyProblem.Channel> terms = new ArrayList<>();
        for (NoisyProblem.Channel term : squaredTerms()) {
            if (term.b().norm() > 0) {
                terms.add(new NoisyProblem.Channel(term.a().minus(term.b().times(gain)), term.b()));
            }
        }
        if (problem.isContinuous()) {
            terms.add(new NoisyProblem.Channel(problem.e(), problem.b()));
        }
        return terms;
    }

    /** The loop of the gain, whose operator is also the derivative of the residual. */
    Policy policy() {
        if (policy == null) {
            policy = new Policy(problem, gain);
        }
        return policy;
    }

    /** The proof that the gain is mean-square stabilizing. */
    Optional<MeanSquare.Certificate> certificate() {
        if (certificate == null && Double.isFinite(gain.norm())) {
            certificate = policy().certificate(x).orElse(null);
        }
        return Optional.ofNullable(certificate);
    }

    boolean isStabilizing() {
        return certificate().isPresent();
    }
}
