package org.mateq.stochastic;

import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** What a user may give a stochastic Riccati solver beside the equation. */
record Hints(@Nullable Matrix x, @Nullable Matrix gain, ValueIteration.@Nullable Schedule schedule) {
    static final Hints NONE = new Hints(null, null, null);

    Hints withStart(NoisyProblem problem, StoredMatrix start) {
        return new Hints(NoisyProblem.semidefinite("X0", problem.square("X0", start)), gain, schedule);
    }

    Hints withGain(NoisyProblem problem, StoredMatrix start) {
        return new Hints(x, problem.gain(start), schedule);
    }
}
