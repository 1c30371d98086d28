package org.mateq.internal.noisy;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.MomentEquation;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The loop that {@code u = -K x} closes. It factors its drift once, for the stability test and all evaluations. */
public final class Policy {
    private final Couplings noises;
    private final NoisyOperator operator;
    private @Nullable Splitting solver;

    public Policy(NoisyProblem problem, Matrix gain) {
        List<StoredMatrix> noise = problem.channels().stream()
                .<StoredMatrix>map(
                        channel -> channel.a().minus(channel.b().times(gain)).adjoint())
                .toList();
        Matrix drift = problem.a().minus(problem.b().times(gain));
        noises = new Couplings(noise);
        operator = NoisyOperator.of(problem.time(), new Pencil(drift, problem.e()).adjoint(), noises);
    }

    /** The equation of the cost under this running weight, in continuous time. */
    MomentEquation equation(Matrix weight) {
        return MomentEquation.linear(operator.drift().left(), noises, weight);
    }

    /** Maps the matrix of a quadratic form to that of its expected change. */
    public NoisyOperator operator() {
        return operator;
    }

    public Splitting solver() {
        if (solver == null) {
            solver = Splitting.bySchurForm(operator);
        }
        return solver;
    }

    /** The proof that the loop is mean-square stable; X is tried first as a Lyapunov function. */
    public Optional<MeanSquare.Certificate> certificate(Matrix x) {
        return MeanSquare.provedBy(operator, x).or(this::certificate);
    }

    private Optional<MeanSquare.Certificate> certificate() {
        return isFinite() ? MeanSquare.certify(solver()) : Optional.empty();
    }

    public boolean isStable() {
        return certificate().isPresent();
    }

    /** Whether the loop is known not to be mean-square stable. */
    public boolean isRefuted() {
        return isFinite() && MeanSquare.isRefuted(solver());
    }

    /** Refuses the loop of a user's K0 unless it is stable. */
    public void requireStable() {
        if (!isStable()) {
            throw new BadInputException("K0 " + (isRefuted() ? "is not" : "cannot be shown to be")
                    + " mean-square stabilizing; leave it out, and a gain that is will be found");
        }
    }

    private boolean isFinite() {
        return Double.isFinite(operator.drift().left().a().norm());
    }

    /** The matrix of the expected total cost under this running weight. */
    public Matrix cost(Matrix weight) {
        return solver().solve(weight, 1e-14).x();
    }
}
