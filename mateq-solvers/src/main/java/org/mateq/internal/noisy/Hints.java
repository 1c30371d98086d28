package org.mateq.internal.noisy;

import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** What a user may give a stochastic Riccati solver beside the equation. */
public record Hints(@Nullable Matrix x, @Nullable Matrix gain, ValueIteration.@Nullable Schedule schedule) {
    public static final Hints NONE = new Hints(null, null, null);

    public Hints withStart(NoisyProblem problem, StoredMatrix start) {
        Matrix given = NoisyProblem.semidefinite("X0", problem.square("X0", start));
        return new Hints(problem.form().restricted(given).hermitianPart(), gain, schedule);
    }

    public Hints withGain(NoisyProblem problem, StoredMatrix start) {
        return new Hints(x, problem.gain(start), schedule);
    }

    Hints in(ScaledNoisy scaled) {
        return new Hints(
                x == null ? null : scaled.fromUsers(x), gain == null ? null : scaled.gainFromUsers(gain), schedule);
    }
}
