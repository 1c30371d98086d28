package org.mateq.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.scalar;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Rescaling;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;

class HardNareTest {
    /** Built around its solution: {@code X = 0.3 rand / n} is minimal since the diagonals dominate. */
    @ParameterizedTest
    @EnumSource(NareMethod.class)
    void otherUnitsGiveTheSameAnswer(NareMethod method) {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int m = random.nextInt(1, 7);
            int n = random.nextInt(1, 7);
            Matrix x = Matrix.generate(m, n, (_, _) -> (0.2 + 0.1 * random.nextDouble()) / n);
            Matrix a = Matrix.generate(m, m, (i, j) -> i == j ? 3 : -random.nextDouble() / m);
            Matrix d = Matrix.generate(n, n, (i, j) -> i == j ? 3 : -random.nextDouble() / n);
            Matrix c = Matrix.generate(n, m, (_, _) -> random.nextDouble() / m);
            Matrix b = a.times(x).plus(x.times(d)).minus(x.times(c).times(x));

            Samples samples = new Samples(seed, false);
            double[] rows = samples.units(m, 6);
            double[] columns = samples.units(n, 6);
            double time = samples.units(1, 6)[0];
            Nare equation = Nare.of(
                    a.scaled(Rescaling.inverse(rows), rows).times(time),
                    b.scaled(Rescaling.inverse(rows), columns).times(time),
                    c.scaled(Rescaling.inverse(columns), rows).times(time),
                    d.scaled(Rescaling.inverse(columns), columns).times(time));
            NareSolution solution = equation.solve(method, Options.defaults());
            double estimate = solution.report().errorEstimate().orElseThrow();
            assertClose(solution.x().scaled(rows, Rescaling.inverse(columns)), x, Math.min(1e-10, 10 * estimate));
            assertThat(solution.report().warnings()).isEmpty();
            assertThat(equation.check(solution.x()).accepted()).isTrue();

            Matrix spoiled = x.plus(Matrix.generate(m, n, (i, j) -> i + j == 0 ? 0.01 : 0));
            assertThat(equation.check(spoiled.scaled(Rescaling.inverse(rows), columns))
                            .accepted())
                    .isFalse();
        }
    }

    /** {@code x^2 - 2 x + 1 - gap^2 = 0}, all of whose numbers are exact. */
    @ParameterizedTest
    @ValueSource(ints = {-5, -12, -20})
    void theEstimateHoldsNearTheCriticalCase(int exponent) {
        double gap = Math.scalb(1.0, exponent);
        Nare equation = Nare.of(scalar(1), scalar(1 - gap * gap), scalar(1), scalar(1));
        for (Options options : List.of(Options.defaults(), Options.defaults().withTolerance(1e-5))) {
            for (NareMethod method : List.of(NareMethod.DOUBLING, NareMethod.NEWTON)) {
                NareSolution solution = equation.solve(method, options);
                assertClose(
                        solution.x(),
                        scalar(1 - gap),
                        10 * solution.report().errorEstimate().orElseThrow());
            }
        }
    }

    @Test
    void aSlowIterationIsNotTakenAtItsResidual() {
        Nare equation = Nare.of(scalar(1), scalar(1 - 1e-6), scalar(1), scalar(1));
        Report report = equation.solve(
                        NareMethod.FIXED_POINT, Options.defaults().withTolerance(1e-6))
                .report();
        assertThat(report.errorEstimate().orElseThrow()).isGreaterThan(1e-4);
        assertThat(report.warnings()).isNotEmpty();
    }
}
