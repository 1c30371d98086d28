package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Report;
import org.mateq.Samples;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Svd;
import org.mateq.riccati.Care;

class StochasticCareTest {
    private static final Matrix ONE = scalar(1);

    private static Matrix solve(StochasticCare equation, StochasticCareMethod method) {
        return equation.solve(method, Options.defaults()).x();
    }

    private static StochasticCare inputNoise(double variance) {
        return StochasticCare.of(ONE, ONE, ONE, ONE)
                .withTerms(List.of(scalar(0)), List.of(scalar(Math.sqrt(variance))));
    }

    private static StochasticSolution scheduled(IntToDoubleFunction step, double tolerance, int steps) {
        Options options = Options.defaults().withTolerance(tolerance).withMaxIterations(steps);
        return NoisyExamples.fiveStates(1, 1)
                .withStart(Matrix.identity(5).times(0.01))
                .withSchedule(step, d -> 10.0 * (d + 1))
                .solve(StochasticCareMethod.VALUE_ITERATION, options);
    }

    private static double residualAfter(int steps, double factor) {
        return residualAt(catchThrowableOfType(
                NotConvergedException.class, () -> scheduled(k -> factor / (k + 1), 1e-16, steps)));
    }

    /** The spectral norm of the left side of the example with five states. */
    private static double residualAt(NotConvergedException stop) {
        Matrix x = stop.lastIterate().orElseThrow();
        Matrix noises = NoisyExamples.FIVE_C.beside(NoisyExamples.FIVE_D);
        Matrix drift =
                x.times(NoisyExamples.FIVE_A.beside(NoisyExamples.FIVE_B)).above(Matrix.zeros(2, 7));
        Matrix all = Matrix.diagonal(0.5, 1, 1, 0.1, 1, 1, 1)
                .plus(drift)
                .plus(drift.adjoint())
                .plus(noises.adjoint().times(x).times(noises));
        Matrix gain = Lu.of(all.submatrix(5, 7, 5, 7)).solve(all.submatrix(5, 7, 0, 5));
        return Svd.norm(
                all.submatrix(0, 5, 0, 5).minus(all.submatrix(0, 5, 5, 7).times(gain)));
    }

    private static long steps(Report report, String stage) {
        return report.history().stream()
                .filter(step -> step.stage().equals(stage))
                .count();
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheSmallExamples(StochasticCareMethod method) {
        assertClose(
                solve(NoisyExamples.first(), method),
                matrix("0.0645672581 0.0251766329; 0.0251766329 0.2994842350"),
                1e-9);
        assertThat(solve(NoisyExamples.second(), method).trace().real()).isCloseTo(1.1143184049, within(1e-9));
        assertClose(
                solve(NoisyExamples.third(), method),
                matrix("0.2550357883 -0.6298669257; -0.6298669257 2.2793509172"),
                1e-9);
        assertClose(
                solve(NoisyExamples.fourth(), method),
                matrix("2.0227491164 1.0128743043; 1.0128743043 1.0104906688"),
                1e-9);
        assertClose(
                solve(NoisyExamples.fourth().withCrossWeight(matrix("1; -0.5")), method),
                matrix("1.4119953702 1.0499239388; 1.0499239388 1.1891603366"),
                1e-9);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*VALUE.*")
    void solvesTheStiffExamples(StochasticCareMethod method) {
        assertThat(solve(NoisyExamples.missile(), method).trace().real()).isCloseTo(5.26432580e8, within(1.0));
        assertThat(solve(NoisyExamples.aircraft(), method).trace().real()).isCloseTo(1.36719680e8, within(1.0));
        assertThat(solve(NoisyExamples.quadrotor(), method).trace().real()).isCloseTo(182297.2322, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void meetsTheClosedForms(StochasticCareMethod method) {
        assertClose(solve(inputNoise(0.25), method), scalar(4.9075364532), 1e-10);
        assertClose(
                solve(StochasticCare.of(ONE, ONE, ONE, ONE).withTerms(List.of(ONE), List.of(ONE)), method),
                scalar(2 + Math.sqrt(5)),
                1e-11);
        assertClose(
                solve(StochasticCare.of(ONE, ONE, ONE, ONE).withTerms(List.of(ONE)), method),
                scalar((3 + Math.sqrt(13)) / 2),
                1e-11);
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheExampleOfValueIteration(StochasticCareMethod method) {
        StochasticSolution solution = NoisyExamples.fiveStates(1, 1).solve(method, Options.defaults());
        Matrix gain = solution.gain();
        assertThat(solution.x().trace().real()).isCloseTo(7.9819287774, within(1e-9));
        assertThat(solution.x().get(0, 0)).isCloseTo(0.55716190, within(1e-8));
        assertThat(solution.x().get(1, 2)).isCloseTo(1.41043488, within(1e-8));
        assertThat(solution.x().get(3, 3)).isCloseTo(2.26031975, within(1e-8));
        assertThat(solution.x().get(4, 4)).isCloseTo(1.86882070, within(1e-8));
        assertThat(gain.get(0, 0)).isCloseTo(0.50199463, within(1e-8));
        assertThat(gain.get(1, 3)).isCloseTo(0.90573795, within(1e-8));
        Matrix drift = NoisyExamples.FIVE_A.minus(NoisyExamples.FIVE_B.times(gain));
        Matrix noise = NoisyExamples.FIVE_C.minus(NoisyExamples.FIVE_D.times(gain));
        assertThat(Kronecker.abscissa(drift, List.of(noise))).isCloseTo(-0.810773, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1", "100, 1", "1, 1e6"})
    void valueIterationAdaptsToTheUnits(double speed, double cost) {
        Matrix x = solve(NoisyExamples.fiveStates(speed, cost), StochasticCareMethod.VALUE_ITERATION);
        assertThat(x.trace().real() / cost).isCloseTo(7.9819287774, within(1e-9));
    }

    /** The reference counts stop at an absolute residual of 1e-12, and the terms add up to about 20. */
    @ParameterizedTest
    @CsvSource({"0.01, 798, 185", "0.05, 797, 164", "0.5, 790, 441", "1, 828, 538"})
    void thePublishedScheduleTakesItsResets(double start, int steps, int resets) {
        Report report = NoisyExamples.fiveStates(1, 1)
                .withStart(Matrix.identity(5).times(start))
                .withSchedule(k -> 100.0 / (k + 1), d -> 10.0 * (d + 1))
                .solve(StochasticCareMethod.VALUE_ITERATION, Options.defaults().withTolerance(5e-14))
                .report();
        assertThat(steps(report, "reset")).isEqualTo(resets);
        assertThat(report.iterations()).isCloseTo(steps, within(10));
    }

    /** The reference stops when the spectral norm of the residual falls below 1e-12. */
    @ParameterizedTest
    @CsvSource({"10, 1335", "1000, 5310"})
    void otherHarmonicSchedulesAreSlower(double factor, int steps) {
        assertThat(residualAfter(steps - 10, factor)).isGreaterThan(1e-12);
        assertThat(residualAfter(steps + 10, factor)).isLessThan(1e-12);
    }

    @Test
    void aScheduleThatShrinksTooSoonDoesNotConverge() {
        assertThatThrownBy(() -> scheduled(k -> 1.0 / (k + 1), 5e-14, 20_000))
                .isInstanceOfSatisfying(
                        NotConvergedException.class,
                        stop -> assertThat(residualAt(stop)).isCloseTo(6.9e-3, within(0.05e-3)));
    }

    @Test
    void aConstantStepNeedsNoReset() {
        Report report = scheduled(_ -> 0.1, 5e-14, 1000).report();
        assertThat(steps(report, "reset")).isZero();
        assertThat(report.iterations()).isCloseTo(350, within(10));
    }

    /** Huang, Kuo, Li and Lin misprint a row of A, which moves the trace in its fifth digit. */
    @Test
    void theSecondExampleHasAnotherSolutionAsPrinted() {
        NoisyExamples.Plant plant = NoisyExamples.secondPlant();
        Matrix a = matrix("7 2 0; 2 -2 5; 0 -2 5").times(0.01 / 3);
        Matrix x = new NoisyExamples.Plant(a, plant.b(), plant.q(), plant.r(), plant.noises())
                .equation()
                .solve()
                .x();
        assertThat(x.trace().real()).isCloseTo(1.1140481535, within(1e-9));
        assertThat(plant.equation().check(x).accepted()).isFalse();
    }

    @Test
    void theSmallExamplesHaveTheReferenceAbscissae() {
        assertThat(NoisyExamples.firstPlant().optimalAbscissa()).isCloseTo(-2.01023, within(1e-5));
        assertThat(NoisyExamples.secondPlant().optimalAbscissa()).isCloseTo(-2.00308, within(1e-5));
        assertThat(NoisyExamples.thirdPlant().optimalAbscissa()).isCloseTo(-1.93282, within(1e-5));
        assertThat(NoisyExamples.fourthPlant().optimalAbscissa()).isCloseTo(-9.85781, within(1e-5));
    }

    @Test
    void theHybridSwitchesOnARelativeChange() {
        Report report = NoisyExamples.missile()
                .solve(
                        StochasticCareMethod.HYBRID_MODIFIED_NEWTON,
                        Options.defaults().withTolerance(1e-12))
                .report();
        assertThat(steps(report, "fixed point")).isCloseTo(11, within(2L));
        assertThat(steps(report, "modified newton")).isCloseTo(49, within(4L));
    }

    /** The reference counts hold to a few steps, since they depend on the norms and on the inner solves. */
    @ParameterizedTest
    @CsvSource({
        "first, 13, 4, 9",
        "second, 5, 2, 3",
        "third, 21, 7, 14",
        "fourth, 7, 3, 4",
        "crossed, 7, 3, 4",
        "missile, 60, 11, 49",
        "aircraft, 42, 10, 32",
        "quadrotor, 41, 11, 30"
    })
    void theLinearMethodsTakeTheReferenceSteps(String example, long alone, long before, long after) {
        StochasticCare equation = switch (example) {
            case "first" -> NoisyExamples.first();
            case "second" -> NoisyExamples.second();
            case "third" -> NoisyExamples.third();
            case "fourth" -> NoisyExamples.fourth();
            case "crossed" -> NoisyExamples.fourth().withCrossWeight(matrix("1; -0.5"));
            case "missile" -> NoisyExamples.missile();
            case "aircraft" -> NoisyExamples.aircraft();
            default -> NoisyExamples.quadrotor();
        };
        Options options = Options.defaults().withTolerance(1e-12);
        Report plain = equation.solve(StochasticCareMethod.FIXED_POINT, options).report();
        Report hybrid = equation.solve(StochasticCareMethod.HYBRID_MODIFIED_NEWTON, options)
                .report();
        assertThat(steps(plain, "fixed point")).isCloseTo(alone, within(2L));
        assertThat(steps(hybrid, "fixed point")).isCloseTo(before, within(2L));
        assertThat(steps(hybrid, "modified newton")).isCloseTo(after, within(2L));
    }

    @ParameterizedTest
    @CsvSource({"FIXED_POINT, fixed point, 1141", "HYBRID_MODIFIED_NEWTON, modified newton, 1085"})
    void theLinearMethodsCrawlNearTheLimitOfStabilizability(StochasticCareMethod method, String stage, long count) {
        Report report = inputNoise(0.49)
                .solve(method, Options.defaults().withTolerance(1e-12))
                .report();
        assertThat(steps(report, stage)).isCloseTo(count, within(3L));
    }

    @Test
    void theFixedPointTakesItsStepsOnTheExampleOfValueIteration() {
        Report report = NoisyExamples.fiveStates(1, 1)
                .solve(StochasticCareMethod.FIXED_POINT, Options.defaults().withTolerance(1e-12))
                .report();
        assertThat(report.iterations()).isCloseTo(46, within(2));
    }

    @Test
    void theDefaultStaysFastNearTheLimitOfStabilizability() {
        StochasticSolution solution = inputNoise(0.49).solve();
        assertClose(solution.x(), scalar(124.900319233), 1e-10);
        assertThat(solution.report().iterations()).isLessThan(15);
    }

    @ParameterizedTest
    @EnumSource
    void tooMuchNoiseHasNoSolution(StochasticCareMethod method) {
        assertThatThrownBy(() -> solve(inputNoise(0.51), method))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("noise is too strong");
        StochasticCare unreached = StochasticCare.of(matrix("-1 0; 1 1"), matrix("0; 1"), Matrix.identity(2), ONE)
                .withTerms(List.of(Matrix.diagonal(1.5, 0)));
        assertThatThrownBy(() -> solve(unreached, method)).isInstanceOf(NoSolutionException.class);
    }

    @Test
    void aModeThatQDoesNotSeeIsStabilizedOrRefused() {
        StochasticCare equation =
                StochasticCare.of(scalar(-1), ONE, scalar(0), ONE).withTerms(List.of(scalar(2)));
        assertClose(equation.solve().x(), scalar(2), 1e-13);
        assertThat(equation.check(scalar(0)).accepted()).isFalse();
        assertThatThrownBy(() -> solve(equation, StochasticCareMethod.FIXED_POINT))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("not mean-square stabilizing");
    }

    @Test
    void aStartThatLeadsToTheNegativeSolutionIsPassedOver() {
        StochasticSolution solution = NoisyExamples.first()
                .withStart(Matrix.zeros(2, 2))
                .solve(StochasticCareMethod.MODIFIED_NEWTON, Options.defaults());
        assertThat(solution.x().get(0, 0)).isCloseTo(0.0645672581, within(1e-10));
        assertThat(solution.report().warnings()).singleElement().asString().contains("X0 was not used");
        assertThat(inputNoise(0.25).check(scalar(4.5 - 4.9075364532)).reason()).contains("not mean-square stabilizing");
    }

    @Test
    void aWarmStartNeedsNoSearchAndFewSteps() {
        StochasticCare next = NoisyExamples.fiveStates(1, 1.01);
        StochasticSolution warm =
                next.withStart(NoisyExamples.fiveStates(1, 1).solve().x()).solve();
        assertThat(warm.x().trace().real()).isCloseTo(1.01 * 7.9819287774, within(1e-9));
        assertThat(steps(warm.report(), "start")).isZero();
        assertThat(warm.report().iterations()).isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0.1, anderson", "1, newton-gmres"})
    void theDefaultLeavesAndersonWhenItMissesTheStabilizingSolution(double variance, String method) {
        Matrix one = Matrix.identity(32);
        Matrix q = Matrix.generate(32, 32, (i, j) -> i == j && i > 0 ? 1 : 0);
        Matrix noise = Matrix.generate(32, 32, (i, j) -> i + j == 0 ? 2 * Math.sqrt(variance) : 0);
        StochasticSolution solution = StochasticCare.of(one.times(-1), one, q, one)
                .withTerms(List.of(noise))
                .solve();
        assertThat(solution.report().method()).isEqualTo(method);
        assertThat(solution.x().get(0, 0)).isCloseTo(Math.max(0, 4 * variance - 2), within(1e-12));
        assertThat(solution.x().get(1, 1)).isCloseTo(Math.sqrt(2) - 1, within(1e-12));
    }

    @Test
    void solvesComplexEquations() {
        Samples samples = new Samples(3, true);
        Matrix a = samples.gaussian(6, 6);
        Matrix b = samples.gaussian(6, 3);
        Matrix noise = samples.gaussian(6, 6).times(0.4);
        Matrix x = StochasticCare.of(a, b, Matrix.identity(6), Matrix.identity(3))
                .withTerms(List.of(noise))
                .solve()
                .x();
        Matrix q = noise.adjoint().times(x).timesHermitian(noise).plusIdentity();
        assertClose(x, Care.of(a, b, q, Matrix.identity(3)).solve().x(), 1e-12);
    }

    @Test
    void namesBadInput() {
        assertThatThrownBy(() -> NoisyExamples.fourth().withTerms(List.of(ONE)))
                .hasMessage("A2 is 1 x 1, but A is 2 x 2");
        assertThatThrownBy(() -> StochasticCare.of(ONE, ONE, ONE, scalar(0)))
                .hasMessageContaining("R must be positive definite");
        assertThatThrownBy(() -> inputNoise(0).withCrossWeight(scalar(2))).hasMessageContaining("Q - S R^-1 S'");
        assertThatThrownBy(() -> inputNoise(0.25).withInitialGain(scalar(10)).solve())
                .hasMessageContaining("K0 is not");
    }
}
