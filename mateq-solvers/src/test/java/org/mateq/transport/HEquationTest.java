package org.mateq.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.Options;

class HEquationTest {
    @ParameterizedTest
    @CsvSource({
        "0.5, 4, 1.000992172165, 1.251214448989",
        "0.9, 5, 1.001962878625, 1.849861255615",
        "0.9999, 10, 1.002398935762, 2.857377250466",
        "0.999999, 13, 1.002406926955, 2.901901352365",
        "1, 5, 1.002407796869, 2.906925920050"
    })
    void newtonTakesTheStepsOfThePaper(double albedo, int steps, double first, double last) {
        for (int n = 1000; n <= 4000; n += 1000) {
            assertThat(HEquation.of(albedo).onMidpoints(n).solve().report().iterations())
                    .isEqualTo(steps);
        }
        for (HMethod method : new HMethod[] {HMethod.AUTO, HMethod.RESCALED}) {
            double[] x = HEquation.of(albedo)
                    .onMidpoints(1000)
                    .solve(method, Options.defaults())
                    .values();
            assertThat(x[0]).isCloseTo(first, within(1e-11));
            assertThat(x[999]).isCloseTo(last, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 0.3, 0.999, 1 - 1e-7, 1 - 1e-10, 1 - 1e-15, 1})
    void everyAlbedoSatisfiesTheEquationSummedDirectly(double albedo) {
        for (int n : new int[] {1, 2, 47, 700}) {
            double[] x = HEquation.of(albedo).onMidpoints(n).solve().values();
            for (int i = 0; i < n; i++) {
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += (i + 0.5) * x[j] / (i + j + 1);
                }
                assertThat(x[i] * (1 - albedo / (2 * n) * sum)).isCloseTo(1, within(1e-11));
            }
            assertThat(Arrays.stream(x).sum() / n).isCloseTo(2 / (1 + Math.sqrt(1 - albedo)), within(1e-10));
        }
    }

    /** The integral formula for H, after substituting tan t = exp(u), by the trapezoidal rule. */
    private static double byIntegral(double albedo, double mu) {
        double[] terms = new double[1601];
        for (int k = 0; k < terms.length; k++) {
            double u = (k - 800) / 8.0;
            double tangent = Math.exp(u);
            double deficit = tangent < 0.3 ? 0 : 1 - Math.atan(tangent) / tangent;
            for (int m = 20; tangent < 0.3 && m >= 1; m--) {
                deficit = tangent * tangent * (1.0 / (2 * m + 1) - deficit);
            }
            terms[k] = Math.log(1 - albedo + albedo * deficit) / (2 * Math.cosh(u + Math.log(mu)));
        }
        return Math.exp(-Arrays.stream(terms).sum() / 8 / Math.PI);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 0.9, 0.999999, 1 - 1e-12, 1})
    void theFunctionAndItsMomentsAreRightToThirteenDigits(double albedo) {
        HFunction h = HEquation.of(albedo).solve();
        for (double mu : new double[] {1e-15, 1e-12, 1e-8, 1e-5, 1e-3, 0.05, 0.3, 1, 7, 1e6}) {
            assertThat(h.at(mu) / byIntegral(albedo, mu)).isCloseTo(1, within(1e-13));
        }
        assertThat(h.at(0)).isEqualTo(1);
        // Chandrasekhar's relation between the first two moments.
        assertThat(Math.sqrt(1 - albedo) * h.moment(2) + albedo / 4 * h.moment(1) * h.moment(1))
                .isCloseTo(1.0 / 3, within(1e-14));
    }

    @Test
    void referenceValues() {
        assertThat(HEquation.of(0.5).solve().at(1)).isCloseTo(1.2512595633832, within(1e-13));
        assertThat(HEquation.of(0.9).solve().at(1)).isCloseTo(1.8500985167698, within(1e-13));
        assertThat(HEquation.of(1).solve().at(1)).isCloseTo(2.9078105290786, within(1e-13));
        assertThat(HEquation.of(1).solve().moment(1)).isCloseTo(2 / Math.sqrt(3), within(1e-14));
        assertThat(HEquation.of(1).onMidpoints(1000).solve().at(1)).isCloseTo(2.9078106295, within(1e-10));
        assertThat(HEquation.of(0).solve().moment(1000) * 1001).isCloseTo(1, within(1e-13));
    }

    @Test
    void methodsRefuseAlbedosOnWhichTheyWouldBeWrong() {
        assertThatThrownBy(() -> HEquation.of(1.01))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("1.01");
        HEquation nearlyOne = HEquation.of(1 - 1e-15).onMidpoints(1000);
        assertThatThrownBy(() -> nearlyOne.solve(HMethod.SHIFTED_NEWTON_ADI, Options.defaults()))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> nearlyOne.solve(HMethod.NEWTON_ADI, Options.defaults()))
                .isInstanceOf(NotConvergedException.class);
    }
}
