package org.mateq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mateq.linalg.Matrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.parametric.GalerkinSettings;
import org.mateq.parametric.LegendreChaos;
import org.mateq.parametric.SweepSettings;

class ValuesTest {
    private static PressureSpace pressure(int scale) {
        return PressureSpace.of(Matrix.diagonal(1, 2), Matrix.diagonal(1, scale), 0.1);
    }

    static List<IntFunction<Object>> values() {
        return List.of(
                k -> Options.defaults().withTolerance(1e-3 / k),
                k -> Options.defaults().withThreads(k),
                k -> LowRankSettings.defaults().withFactorMemory(k),
                k -> LowRankSettings.defaults().withPressure(pressure(k)),
                k -> GalerkinSettings.defaults().withOverlap(0.1 * k),
                k -> SweepSettings.defaults().withBase(0, k),
                k -> LegendreChaos.of(2, k));
    }

    @ParameterizedTest
    @MethodSource("values")
    void valuesAreEqualIfTheirPartsAre(IntFunction<Object> value) {
        assertThat(value.apply(1))
                .isEqualTo(value.apply(1))
                .hasSameHashCodeAs(value.apply(1))
                .isNotEqualTo(value.apply(2));
        assertThat(value.apply(1).toString()).doesNotContain("@");
    }

    @Test
    void optionsShowWhatIsSetAndDifferByTheirListener() {
        assertThat(Options.defaults().withThreads(2)).hasToString("Options[threads=2]");
        assertThat(Options.defaults().withListener(_ -> {})).isNotEqualTo(Options.defaults());
    }
}
