package org.mateq.internal.noisy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.MeanSquare;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The loop that {@code u = -K x} closes. It factors its drift once, for the stability test and all evaluations. */
public final class Policy {
    private final NoisyOperator operator;
    private @Nullable Splitting solver;

    public Policy(NoisyProblem problem, Matrix gain) {
        List<StoredMatrix> noise = problem.channels().stream()
                .<StoredMatrix>map(
                        channel -> channel.a().minus(channel.b().times(gain)).adjoint())
                .toList();
        Matrix drift = problem.a().minus(problem.b().times(gain));
        operator = NoisyOperator.of(problem.time(), Pencil.of(drift.adjoint()), new Couplings(noise));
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

    /** Whether the loop is mean-square stable; X is tried first as a Lyapunov function. */
    public boolean isStable(Matrix x) {
        return MeanSquare.isProvedBy(operator, x) || isStable();
    }

    public boolean isStable() {
        return Double.isFinite(operator.drift().left().a().norm())
                && MeanSquare.certify(solver()).isPresent();
    }

    /** The matrix of the expected total cost under this running weight. */
    public Matrix cost(Matrix weight) {
        return solver().solve(weight, 1e-14).x();
    }
}
