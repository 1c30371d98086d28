package org.mateq.internal.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.system.LinearSystem;

class ModeSearchTest {
    /** Oscillators from 1 to 100 radians a second with one damping ratio, but for one; none has orthogonal modes. */
    private static SparseMatrix oscillators(int count, double damping, int odd, double oddDamping) {
        SparseMatrix.Builder a = SparseMatrix.builder(2 * count, 2 * count);
        for (int k = 0; k < count; k++) {
            double frequency = 1 + 99.0 * k / (count - 1);
            double decay = -frequency * (k == odd ? oddDamping : damping);
            a.add(2 * k, 2 * k, decay).add(2 * k, 2 * k + 1, 3 * frequency);
            a.add(2 * k + 1, 2 * k, -frequency / 3).add(2 * k + 1, 2 * k + 1, decay);
        }
        return a.build();
    }

    private static ShiftedSystem shifted(LinearSystem system) {
        return ShiftedSystem.of(LargePencil.of(system), LowRankSettings.defaults());
    }

    private static Modes search(StoredMatrix a) {
        return ModeSearch.unstable(shifted(LinearSystem.of(a)), Monitor.silent());
    }

    @ParameterizedTest
    @CsvSource({"200, 0.02, 133, -0.02", "200, 1e-5, 7, -1e-6", "200, 0.01, 77, 0", "1500, 0.01, 1111, -1e-3"})
    void findsOneHiddenMode(int count, double damping, int odd, double oddDamping) {
        Modes modes = search(oscillators(count, damping, odd, oddDamping));
        double frequency = 1 + 99.0 * odd / (count - 1);
        assertThat(modes.worst().real()).isCloseTo(-oddDamping * frequency, within(1e-10));
        assertThat(Math.abs(modes.worst().imaginary())).isCloseTo(frequency, within(1e-10));
    }

    @Test
    void findsAModeOfAComplexPlantBelowTheRealAxis() {
        SparseMatrix.Builder a = SparseMatrix.builder(300, 300);
        IntStream.range(0, 300).forEach(k -> a.add(k, k, k == 40 ? 0.01 : -0.5, k - 150));
        assertThat(search(a.build()).worst().minus(new Complex(0.01, -110)).abs())
                .isLessThan(1e-10);
    }

    @Test
    void clearsLightlyDampedModesWithoutEigenvalues() {
        ShiftedSystem system = shifted(LinearSystem.of(oscillators(150, 1e-4, -1, 0)));
        assertThat(new HalfPlaneSweep(system, 1e-14).run().isStable()).isTrue();
    }

    @Test
    void theEnergyOfAStructureIsAProofUnlessItsDampingFeedsIt() {
        SparseMatrix stiffness = Rods.tridiagonal(50, -1, 2, -1);
        assertThat(shifted(LinearSystem.secondOrder(Rods.mass(50), stiffness.times(1e-6), stiffness))
                        .isProvenStable())
                .isTrue();
        assertThat(shifted(LinearSystem.secondOrder(Rods.mass(50), stiffness.times(-1e-6), stiffness))
                        .isProvenStable())
                .isFalse();
    }

    @Test
    void aSearchThatCannotFinishSaysSo() {
        LargePencil whole = LargePencil.of(LinearSystem.of(oscillators(1001, 0.01, -1, 0)));
        LargePencil realShiftsOnly = new DerivedPencil(whole) {
            @Override
            public Factors factor(Complex alpha, Complex beta) {
                if (beta.imaginary() != 0) {
                    throw new Breakdown("no complex shifts");
                }
                return base.factor(alpha, beta);
            }
        };
        Monitor monitor = Monitor.silent();
        Modes modes = ModeSearch.unstable(ShiftedSystem.of(realShiftsOnly, LowRankSettings.defaults()), monitor);
        assertThat(modes.isUnknown()).isTrue();
        assertThat(modes.isStable()).isFalse();
        assertThat(monitor.report(0).warnings()).singleElement().asString().startsWith("stability is unknown");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0", "-1 -1; 1 1", "0 0; 0 0"})
    void aNilpotentPlantHasAllItsModesOnTheAxis(String rows) {
        Matrix a = Samples.matrix(rows);
        Modes modes = search(a);
        assertThat(modes.basis().columns()).isEqualTo(a.rows());
        assertThat(modes.clearlyUnstable().isEmpty()).isTrue();
    }
}
