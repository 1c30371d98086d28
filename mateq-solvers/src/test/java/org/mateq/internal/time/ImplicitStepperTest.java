package org.mateq.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mateq.linalg.Matrix;

class ImplicitStepperTest {
    /** Of {@code 2 x' = -2 x + 2 (cos t + sin t)} at time 1, whose solution from 1 is {@code sin t + exp(-t)}. */
    private static double error(Tableau rule, int steps) {
        double h = 1.0 / steps;
        ImplicitStepper stepper = new ImplicitStepper(
                rule, h, x -> x.times(-2), x -> x.times(2), b -> b.times(1 / (2 + 2 * rule.gamma() * h)));
        Matrix x = Matrix.diagonal(1);
        for (int k = 0; k < steps; k++) {
            double start = k * h;
            x = stepper.step(x, i -> {
                double t = start + rule.nodes().get(i) * h;
                return Matrix.diagonal(2 * (Math.cos(t) + Math.sin(t)));
            });
        }
        return x.get(0, 0) - Math.sin(1) - Math.exp(-1);
    }

    private static double order(Tableau rule) {
        return Math.log(error(rule, 100) / error(rule, 200)) / Math.log(2);
    }

    private static double amplification(Tableau rule, double rate) {
        return new ImplicitStepper(rule, 1, x -> x.times(rate), x -> x, b -> b.times(1 / (1 - rule.gamma() * rate)))
                .step(Matrix.diagonal(1), _ -> Matrix.zeros(1, 1))
                .get(0, 0);
    }

    @Test
    void eachRuleHasItsOrder() {
        assertThat(order(Tableau.TRAPEZOID)).isCloseTo(2, within(0.05));
        assertThat(order(Tableau.ALEXANDER_3)).isCloseTo(3, within(0.05));
    }

    @Test
    void onlyAlexandersRuleDampsTheFastestModes() {
        assertThat(amplification(Tableau.TRAPEZOID, -1e12)).isCloseTo(-1, within(1e-10));
        assertThat(amplification(Tableau.ALEXANDER_3, -1e12)).isCloseTo(0, within(1e-10));
    }
}
