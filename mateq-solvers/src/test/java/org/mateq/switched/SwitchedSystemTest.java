package org.mateq.switched;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

class SwitchedSystemTest {
    private static final Scenario ALTERNATING = Scenario.of(
                    IntStream.range(0, 10).map(k -> k % 2).toArray(),
                    DoubleStream.generate(() -> 1).limit(10).toArray(),
                    t -> scalar(Math.sin(t * t + t)))
            .withSteps(500);

    private static SparseMatrix tridiagonal(int n, double below, double on, double above) {
        return Matrix.generate(n, n, (i, j) -> i == j ? on : i == j + 1 ? below : j == i + 1 ? above : 0)
                .toSparse();
    }

    private static SwitchedSystem synthetic(int n) {
        Matrix first = Matrix.generate(n, 1, (i, _) -> i == 0 ? 1 : 0);
        Matrix last = Matrix.generate(n, 1, (i, _) -> i == n - 1 ? 1 : 0);
        return SwitchedSystem.of(
                List.of(tridiagonal(n, 0.5, -1, 0), tridiagonal(n, 0.8, -2, -0.2)),
                List.of(last, first),
                List.of(last.adjoint(), first.adjoint()));
    }

    private static SwitchedSystem random(long seed, int n, double dominance) {
        Samples samples = new Samples(seed, false);
        Supplier<Matrix> dynamics = () -> samples.stable(n, false).times(3).plus(-dominance, Matrix.identity(n));
        return SwitchedSystem.of(
                List.of(dynamics.get(), dynamics.get()),
                List.of(samples.gaussian(n, 1), samples.gaussian(n, 1)),
                List.of(samples.gaussian(1, n), samples.gaussian(1, n)));
    }

    /** The larger order takes the low-rank solver and the sparse integrator. */
    @ParameterizedTest
    @ValueSource(ints = {60, 600})
    void globalTruncationMeetsTheReferenceFigures(int n) {
        SwitchedBalancing balancing = synthetic(n).balance(SwitchedMethod.GLOBAL, Safeguard.NONE, Options.defaults());
        assertClose(
                balancing.singularValues().submatrix(0, 5, 0, 1),
                matrix("1.19813698; 1.19813698; 0.17237661; 0.17237661; 0.02480594"),
                1e-8);
        assertThat(balancing.isCertified()).isFalse();
        ReducedSwitchedSystem reduced = balancing.toTolerance(3e-3);
        assertThat(reduced.order()).isEqualTo(8);
        assertThat(reduced.tail()).isCloseTo(2.40e-3, withinPercentage(0.5));
        assertThat(reduced.jump(0, 1).isIdentity()).isTrue();
        assertThat(reduced.simulate(ALTERNATING).error()).isCloseTo(4.1e-6, within(0.1e-6));
    }

    @Test
    void theSimulationFollowsAClosedForm() {
        SwitchedSystem system = SwitchedSystem.of(
                List.of(scalar(-1), scalar(-2)), List.of(scalar(1), scalar(0)), List.of(scalar(1), scalar(3)));
        Comparison run = system.balance()
                .toOrder(1)
                .simulate(Scenario.of(new int[] {0, 1}, new double[] {1, 0.5}, _ -> scalar(1)));
        int last = run.times().rows() - 1;
        assertThat(run.times().get(last, 0)).isCloseTo(1.5, within(1e-12));
        assertThat(run.fullOutput().get(last, 0)).isCloseTo(3 * (1 - Math.exp(-1)) * Math.exp(-1), within(1e-9));
        assertClose(run.reducedOutput(), run.fullOutput(), 1e-12);
    }

    @Test
    void theWholeBoundHoldsWhereTheTailAloneFails() {
        int tailFailures = 0;
        for (int seed = 0; seed < 12; seed++) {
            SwitchedBalancing balancing = random(seed, 5, 0).balance();
            for (int order = 2; order < 5; order++) {
                ReducedSwitchedSystem reduced = balancing.toOrder(order);
                Scenario fast = Scenario.of(
                        IntStream.range(0, 20).map(k -> k % 2).toArray(),
                        DoubleStream.generate(() -> 0.1).limit(20).toArray(),
                        _ -> scalar(1));
                Comparison run = reduced.simulate(fast.withSteps(100));
                assertThat(run.error()).isLessThanOrEqualTo(run.bound());
                tailFailures += run.error() > reduced.tail() ? 1 : 0;
            }
        }
        assertThat(tailFailures).isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = {"SHIFT", "TIGHTENING"})
    void aSafeguardRestoresTheInequalitiesOfRoughGramians(Safeguard safeguard) {
        Options rough = Options.defaults().withTolerance(1e-4);
        SwitchedSystem system = synthetic(40);
        assertThat(system.balance(SwitchedMethod.PIECEWISE, Safeguard.NONE, rough)
                        .violation())
                .isGreaterThan(1e-7);
        assertThat(system.balance(SwitchedMethod.PIECEWISE, safeguard, rough).violation())
                .isLessThan(1e-13);
    }

    @Test
    void theShiftCertifiesTheGlobalBoundOrIsRefused() {
        assertThat(synthetic(40)
                        .balance(
                                SwitchedMethod.GLOBAL,
                                Safeguard.SHIFT,
                                Options.defaults().withTolerance(1e-4))
                        .isCertified())
                .isTrue();
        SwitchedSystem growing =
                SwitchedSystem.of(List.of(matrix("-1 5; 0 -1")), List.of(matrix("0; 1")), List.of(matrix("1 0")));
        assertThatThrownBy(() -> growing.balance(SwitchedMethod.GLOBAL, Safeguard.SHIFT, Options.defaults()))
                .hasMessageContaining("A + A' < 0");
    }

    @Test
    void namesAnUnstableModeAndABadSignal() {
        List<Matrix> ones = List.of(scalar(1), scalar(1));
        assertThatThrownBy(SwitchedSystem.of(List.of(scalar(-1), scalar(2)), ones, ones)::balance)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("A2 has the eigenvalue 2");
        ReducedSwitchedSystem reduced = random(1, 3, 1).balance().toOrder(2);
        assertThatThrownBy(() -> reduced.simulate(Scenario.of(new int[] {2}, new double[] {1}, _ -> scalar(1))))
                .hasMessageContaining("none of the 2 modes");
    }
}
