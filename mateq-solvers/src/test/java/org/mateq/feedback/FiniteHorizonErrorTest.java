package org.mateq.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;

class FiniteHorizonErrorTest {
    /** Two scalar plants side by side, one of them far faster than the horizon. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 300, 1e5})
    void theEstimateHoldsOnAStiffPlant(double rate) {
        LinearSystem plant = LinearSystem.of(Matrix.diagonal(-rate, -0.1), Matrix.identity(2), Matrix.identity(2));
        FeedbackSolution solution = Feedback.ofOutput(plant).withHorizon(3).solve();
        double error = solution.report().errorEstimate().orElseThrow();
        assertClose(solution.gain(), matrix(exact(rate) + " 0; 0 " + exact(0.1)), 10 * error);
        assertThat(error).isLessThan(1e-6);
    }

    private static double exact(double rate) {
        double root = Math.hypot(rate, 1);
        return 1 / (rate + root / Math.tanh(3 * root));
    }
}
