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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.stochastic.GeneralizedFactor;
import org.mateq.stochastic.LowRankGeneralizedLyapunov;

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

    /** The Black-Scholes equation on 100 prices, under four pairs of volatility and interest. */
    private static List<Mode> blackScholes() {
        return List.of(market(0.25, 0.001), market(0.05, 0.02), market(0.25, 0.02), market(0.05, 0.001));
    }

    private static Mode market(double volatility, double interest) {
        Matrix a = Matrix.generate(100, 100, (i, j) -> {
            double diffusion = Math.pow(volatility * (i + 1), 2) / 2;
            double drift = interest * (i + 1) / 2;
            return switch (j - i) {
                case -1 -> diffusion - drift;
                case 0 -> -2 * diffusion - interest;
                case 1 -> diffusion + drift;
                default -> 0;
            };
        });
        Matrix last = Matrix.identity(100).columnRange(99, 100);
        Matrix b = last.times(matrix("200 -80")).times(1 / Math.hypot(200, 80));
        return new Mode(a, b, Matrix.generate(1, 100, (_, _) -> 0.01).above(last.adjoint()));
    }

    /** The largest eigenvalue of {@code A P + P A' + B B'}. */
    private static double excess(StoredMatrix a, Matrix p, Matrix b) {
        Matrix drift = a.times(p);
        return HermitianEigen.valuesOf(drift.plus(drift.adjoint()).plus(square(b)))[p.rows() - 1];
    }

    private static Matrix square(Matrix z) {
        return z.timesHermitian(z.adjoint());
    }

    private static Matrix gramian(List<Mode> modes, int centre, Safeguard safeguard, Options options) {
        SwitchedGramians gramians = new SwitchedGramians(modes, safeguard, options, Monitor.silent());
        return square(gramians.centredOn(centre).z());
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
    @ValueSource(ints = {200, 600})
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
        assertThat(balancing.toOrder(4).tail()).isCloseTo(1.16e-1, withinPercentage(0.5));
        assertThat(balancing.toOrder(12).tail()).isCloseTo(4.97e-5, withinPercentage(0.5));
        if (n == 200) {
            assertThat(balancing.toOrder(4).simulate(ALTERNATING).error()).isCloseTo(6.9e-4, within(0.1e-4));
            assertThat(balancing.toOrder(12).simulate(ALTERNATING).error()).isCloseTo(2.0e-8, within(0.1e-8));
        }
    }

    /** Manucci and Unger's Table 1: a Gramian within the tolerance is shifted by three times as much. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6, 1e-10})
    void thePublishedShiftLeavesItsMargins(double tolerance) {
        SparseMatrix first = tridiagonal(200, 0.5, -1, 0);
        SparseMatrix second = tridiagonal(200, 0.8, -2, -0.2);
        Matrix ends = Matrix.generate(200, 2, (i, j) -> i == 199 * j ? 1 : 0);
        GeneralizedFactor factor = LowRankGeneralizedLyapunov.ofInput(first, List.of(second.plus(-1, first)), ends)
                .solve(Options.defaults().withTolerance(tolerance / 50));
        assertThat(factor.absoluteErrorBound().value()).isLessThanOrEqualTo(tolerance);
        Matrix p = square(factor.z());
        assertThat(p.get(0, 0)).isCloseTo(1.1194778242, within(tolerance));
        assertThat(p.trace().real()).isCloseTo(2.8227857644, within(tolerance));
        Matrix shifted = p.plus(3 * tolerance, Matrix.identity(200));
        assertThat(excess(first, shifted, ends.columnRange(1, 2)) / tolerance).isCloseTo(-3.0, within(0.05));
        assertThat(excess(second, shifted, ends.columnRange(0, 1)) / tolerance).isCloseTo(-8.4, within(0.05));
    }

    /** The reference drops eigenvalues below 1e-8, while our tolerance is relative to the norm of the Gramian. */
    @ParameterizedTest
    @CsvSource({"0, 2.7e-6", "1, 7.1e-8", "2, 3.7e-6", "3, 1.4e-7"})
    void tighteningRepairsTheBlackScholesGramians(int j, double before) {
        List<Mode> duals = blackScholes().stream().map(Mode::dual).toList();
        Mode mode = duals.get(j);
        double size = gramian(duals, j, Safeguard.NONE, Options.defaults().withTolerance(1e-4))
                .norm();
        Options cut = Options.defaults().withTolerance(1e-8 / size);
        assertThat(excess(mode.a(), gramian(duals, j, Safeguard.NONE, cut), mode.b()))
                .isCloseTo(before, withinPercentage(4));
        assertThat(excess(mode.a(), gramian(duals, j, Safeguard.TIGHTENING, cut), mode.b()))
                .isLessThan(1e-13);
    }

    @Test
    void piecewiseTruncationOfBlackScholesMeetsTheReferenceFigures() {
        List<Mode> modes = blackScholes();
        SwitchedBalancing balancing = SwitchedSystem.of(
                        modes.stream().map(Mode::a).toList(),
                        modes.stream().map(Mode::b).toList(),
                        modes.stream().map(Mode::c).toList())
                .balance();
        assertThat(balancing.report().warnings()).anyMatch(warning -> warning.contains("differences were scaled"));
        Scenario twice = Scenario.of(
                IntStream.range(0, 8).map(k -> k % 4).toArray(),
                DoubleStream.generate(() -> 0.25).limit(8).toArray(),
                t -> matrix("1; 1").times(Math.sin(2 * Math.PI * Math.exp(t / 2))));
        double[] errors = {6.9e-5, 2.6e-6, 9.3e-8};
        double[] tails = {2.1e-2, 8.4e-4, 3.1e-5};
        for (int k = 0; k < errors.length; k++) {
            ReducedSwitchedSystem reduced = balancing.toOrder(4 * (k + 1));
            assertThat(reduced.tail()).isCloseTo(tails[k], withinPercentage(2.5));
            assertThat(reduced.simulate(twice).error()).isCloseTo(errors[k], withinPercentage(2.5));
        }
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

    /** Manucci and Unger's Theorem 3.7 would shift by the size of the error, a hundredth of what is needed. */
    @Test
    void theShiftCoversTheWorstErrorOfALightlyDampedOscillator() {
        Mode mode = new Mode(matrix("-0.01 1; -1 -0.01"), matrix("1; 0"), matrix("1 0"));
        Matrix exact = gramian(List.of(mode), 0, Safeguard.NONE, Options.defaults());
        Options rough = Options.defaults().withTolerance(1e-3 / exact.norm());
        Matrix shifted = gramian(List.of(mode), 0, Safeguard.SHIFT, rough);
        // The multiple of I gives the inequality a margin of 1e-6.
        Matrix error = Matrix.diagonal(1e-3, -1e-3).plus(5e-5, Matrix.identity(2));
        Matrix published = exact.plus(1e-3, Matrix.identity(2));
        assertThat(excess(mode.a(), published.plus(error), mode.b())).isCloseTo(2.0e-3, within(0.05e-3));
        assertThat(excess(mode.a(), shifted.plus(error), mode.b())).isCloseTo(-1e-6, within(1e-8));
    }

    @Test
    void theObservabilityGramianHasTheReferenceTrace() {
        Matrix one = Matrix.identity(200);
        List<Mode> duals = List.of(
                new Mode(tridiagonal(200, 0.5, -1, 0), one.columnRange(199, 200), one.rowRange(199, 200)).dual(),
                new Mode(tridiagonal(200, 0.8, -2, -0.2), one.columnRange(0, 1), one.rowRange(0, 1)).dual());
        Matrix q = gramian(duals, 0, Safeguard.NONE, Options.defaults());
        assertThat(q.trace().real()).isCloseTo(2.8227857644, within(1e-10));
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
