package org.mateq.switched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Exact;
import org.mateq.Options;
import org.mateq.Rescaling;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.system.LinearSystem;

class SwitchedUnitsTest {
    private static SwitchedSystem system(List<Mode> modes) {
        return SwitchedSystem.of(modes.stream()
                .map(mode -> LinearSystem.of(mode.a(), mode.b(), mode.c()).withMass(mode.e()))
                .toList());
    }

    /** Two modes with the transfer functions {@code diag(1 / (s + 1), 1 / (s + 2))}, the second a tenth faster. */
    private static SwitchedBalancing channels(Matrix basis) {
        Matrix inverse = basis.inverse();
        Matrix a = basis.times(Matrix.diagonal(-1, -2)).times(inverse);
        return system(List.of(new Mode(a, basis, inverse), new Mode(a.times(1.1), basis, inverse)))
                .balance(SwitchedMethod.GLOBAL, Safeguard.NONE, Options.defaults());
    }

    private static double staticError(ReducedSwitchedSystem reduced) {
        Matrix gain = reduced.c(0).times(reduced.a(0).solve(reduced.b(0)));
        return Svd.norm(gain.plus(Matrix.diagonal(1, 0.5)));
    }

    @Test
    void aChannelInOtherUnitsIsKept() {
        SwitchedBalancing balancing = channels(Matrix.diagonal(1, 1e-7));
        assertThat(balancing.rank()).isEqualTo(2);
        assertThat(balancing.isCertified()).isTrue();
        assertThat(balancing.report().warnings()).isEmpty();
        assertThat(staticError(balancing.toTolerance(1e-6))).isLessThan(1e-12);
        assertThat(staticError(balancing.toOrder(1)))
                .isLessThanOrEqualTo(balancing.toOrder(1).tail());
    }

    @Test
    void aChannelThatNoUnitsBringOutIsNotCertifiedAway() {
        Matrix rotation = Matrix.of(new double[][] {{0.6, 0.8}, {-0.8, 0.6}});
        SwitchedBalancing balancing = channels(rotation.times(Matrix.diagonal(1, 1e-7)));
        assertThat(balancing.isCertified()).isFalse();
        assertThat(balancing.report().warnings()).isNotEmpty();
    }

    /** The singular values are those of Gramians in 90 digits, whose terms are measured against the given rate. */
    private static void assertBalances(List<Mode> plain, Rescaling units, double rate) {
        List<Mode> moved = plain.stream()
                .map(mode -> new Mode(
                        units.a(mode.a().toDense()),
                        units.e(mode.e().toDense()),
                        units.b(mode.b()),
                        mode.c().scaledColumns(units.states())))
                .toList();
        Matrix product = gramian(plain, rate)
                .times(gramian(plain.stream().map(Mode::dual).toList(), rate));
        double[] exact = product.eigenvalues().stream()
                .mapToDouble(square -> Math.sqrt(square.abs()))
                .sorted()
                .toArray();
        for (SwitchedMethod method : SwitchedMethod.values()) {
            SwitchedBalancing balancing = system(moved).balance(method, Safeguard.NONE, Options.defaults());
            assertThat(balancing.report().warnings()).isEmpty();
            assertThat(balancing.rank()).isEqualTo(3);
            for (int i = 0; i < 3; i++) {
                assertThat(balancing.singularValues().get(i, 0) / units.inputs()[0])
                        .isCloseTo(exact[2 - i], within(1e-6 * exact[2 - i] + 1e-9 * exact[2]));
            }
        }
    }

    private static Matrix gramian(List<Mode> modes, double rate) {
        Matrix centre = modes.getFirst().a().toDense();
        Exact a = Exact.of(centre);
        Exact one = Exact.of(Matrix.identity(3));
        Exact n = Exact.of(modes.getLast().a().toDense().minus(centre).times(1 / Math.sqrt(rate)));
        Exact b = Exact.of(modes.getFirst().b().beside(modes.getLast().b()));
        return Exact.linear(List.of(a, one, n), List.of(one, a, n), b.times(b.transposed()))
                .rounded();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-6, 1e6})
    void theSingularValuesDoNotDependOnTheUnits(double time) {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int shape = seed % 3;
            Supplier<Mode> mode = () -> new Mode(
                    Matrix.generate(
                            3,
                            3,
                            (i, j) -> i == j
                                    ? -1.5 - i + 0.1 * random.nextGaussian()
                                    : shape == 0 || (shape == 1 && i > j) ? 0.2 * random.nextGaussian() : 0),
                    Matrix.generate(3, 1, (_, _) -> random.nextGaussian()),
                    Matrix.generate(1, 3, (_, _) -> random.nextGaussian()));
            List<Mode> plain = List.of(mode.get(), mode.get());
            Rescaling some = Rescaling.random(random, 3, 1, 6, seed % 2 == 1, false);
            double slowest = plain.stream()
                    .mapToDouble(each -> -each.a().toDense().trace().real() / 3)
                    .min()
                    .orElseThrow();
            assertBalances(
                    plain,
                    new Rescaling(some.equations(), some.states(), some.inputs(), time, 1),
                    time == 1 ? 1 : slowest);
        }
    }
}
