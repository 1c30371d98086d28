package org.mateq.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.matrix;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;

class SimulationErrorTest {
    /** The concentration swings as {@code exp(-t / 10) cos(20 t)}, in units of any size beside those of the velocity. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aConcentrationIsFollowedHoweverDilute(double unit) {
        Concentration swing = Concentration.of(matrix("-0.1 20; -20 -0.1"), Matrix.zeros(2, 2))
                .withOutput(Matrix.of(new double[] {1 / unit, 0}));
        Flow flow = Flow.of(Matrix.identity(2).times(-0.01), matrix("1; 0"), Matrix.zeros(1, 2), matrix("1; -1"))
                .withConcentration(swing);
        Transient run = flow.simulate(Matrix.ofColumnMajor(4, 1, 1, 1, unit, 0), 10, 100);
        Matrix exact = Matrix.generate(101, 1, (k, _) -> Math.exp(-0.01 * k) * Math.cos(2.0 * k));
        double error = run.outputs().minus(exact).maxNorm();
        assertThat(error).isLessThan(1e-2);
        assertThat(run.report().errorEstimate().orElseThrow()).isBetween(error / 3, 3 * error);
        assertThat(run.report().warnings()).isEmpty();
    }
}
