package org.mateq.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.BadInputException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.game.Moments;
import org.mateq.linalg.Matrix;

class HInfinityTest {
    private static final Matrix A = matrix("-1.2115 0.7141; 0.8597 -1.0757");
    private static final Matrix INPUTS = matrix("0.6052 0.3281; 0.6433 0.8746");
    private static final Matrix NOISE = matrix("0.0743 0.0545 0.0774 0; 0.0935 0.0397 0.0118 0");
    private static final Matrix Q = Matrix.diagonal(0.2, 0.2);
    private static final Matrix R = scalar(0.24);
    private static final Matrix START = matrix("1 1");
    private static final Matrix X = matrix("0.1472759847 0.1040813660; 0.1040813660 0.1661197646");
    private static final StochasticHInfinity FIRST = StochasticHInfinity.of(
                    A, INPUTS.columnRange(0, 1), INPUTS.columnRange(1, 2), Q, R)
            .withTerms(List.of(NOISE.columnRange(0, 2)), List.of(NOISE.columnRange(2, 3)));

    private static StochasticHInfinity springs(String control, String disturbance) {
        Matrix a = matrix("0 0 1 0; 0 0 0 1; -1.25 1.25 0 0; 1.25 -1.25 0 0");
        return StochasticHInfinity.of(a, matrix(control), matrix(disturbance), Matrix.diagonal(1, 1, 0, 0), scalar(1))
                .withTerms(
                        List.of(matrix("0 0 0 0; 0 0 0 0; -0.25 0.25 0 0; 0.25 -0.25 0 0")),
                        List.of(matrix("0; 0; 0; 0.2")));
    }

    @Test
    void solvesTheFirstExampleEvenFromAGainThatLaterFails() {
        for (StochasticHInfinity equation : List.of(FIRST, FIRST.withInitialGain(matrix("0 0")))) {
            HInfinitySolution solution = equation.solve(0.5);
            assertClose(solution.x(), X, 1e-9);
            assertClose(solution.gain(), matrix("0.655183 0.709016"), 1e-6);
            assertClose(solution.disturbanceGain(), matrix("-0.557403 -0.717750"), 1e-6);
        }
        assertThat(FIRST.leastGamma().gamma()).isCloseTo(0.442, within(5e-4));
    }

    @Test
    void solvesTheSpringsOnlyWithTheirInputsSwapped() {
        StochasticHInfinity corrected = springs("0; 0; 0; 1", "0; 0; 1; 0");
        assertThat(corrected.solve(2).x().trace().real()).isCloseTo(27.89418006, within(1e-8));
        assertThat(corrected.leastGamma().gamma()).isCloseTo(1.981, within(1e-3));
        StochasticHInfinity printed = springs("0; 0; 1; 0", "0; 0; 0; 1");
        assertThatThrownBy(() -> printed.solve(2))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("too small");
        assertThat(printed.leastGamma().gamma()).isCloseTo(2.195, within(1e-3));
    }

    /** The reference stops on a change of 1e-5 in the disturbance gain, and we on a relative one in X. */
    @Test
    void theOuterLoopTakesTheReferenceSteps() {
        Options options = Options.defaults().withTolerance(1e-5);
        StochasticHInfinity second = springs("0; 0; 0; 1", "0; 0; 1; 0").withInitialGain(matrix("-1 5 5 4"));
        assertThat(FIRST.withInitialGain(START).solve(0.5, options).report().iterations())
                .isCloseTo(6, within(1));
        assertThat(second.solve(2, options).report().iterations()).isCloseTo(8, within(1));
    }

    /** The gain that is optimal without a disturbance stabilizes at first, but not against later disturbances. */
    @Test
    void solvesTheSpringsEvenFromTheGainWithoutDisturbance() {
        Matrix start = springs("0; 0; 0; 1", "0; 0; 0; 0").solve(2).gain();
        StochasticHInfinity second = springs("0; 0; 0; 1", "0; 0; 1; 0");
        for (StochasticHInfinity equation : List.of(second, second.withInitialGain(start))) {
            assertClose(equation.solve(2).x().rowRange(0, 1), matrix("3.402518 -3.133260 -1.481446 -1.460063"), 1e-6);
        }
    }

    @Test
    void weakProbingOnAsManyIntervalsAsUnknownsIsRefused() {
        Trajectories data = FIRST.withInitialGain(START)
                .simulate(Experiment.of(matrix("2; 3"), 4)
                        .withAmplitude(0.1)
                        .withSteps(200)
                        .withPaths(200));
        assertThatThrownBy(() -> HInfinityLearning.of(data, Q, R, 8)
                        .withInitialGain(START)
                        .solve(0.5))
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("condition number");
    }

    @Test
    void meetsTheClosedFormAndRejectsItsOtherRoot() {
        Matrix one = scalar(1);
        StochasticHInfinity equation =
                StochasticHInfinity.of(scalar(-1), one, one, one, one).withTerms(List.of(one));
        assertClose(equation.solve(2).x(), scalar(2.0 / 3), 1e-13);
        assertClose(equation.solve(0.95).x(), scalar(1.1405307666), 1e-10);
        Matrix otherRoot = scalar(1 / (1 / (0.95 * 0.95) - 1) - 1.1405307666);
        assertThat(equation.check(0.95, otherRoot, Options.defaults()).reason()).contains("solves the equation, but");
        assertThat(equation.leastGamma(1e-7, Options.defaults()).gamma())
                .isBetween(2 / Math.sqrt(5), 2.000001 / Math.sqrt(5));
        assertThatThrownBy(() -> equation.solve(0.85)).isInstanceOf(NoSolutionException.class);
    }

    @ParameterizedTest
    @CsvSource({"1e-2, 8.47e-4", "1e-3, 8.42e-6", "1e-4, 8.41e-8"})
    void anErrorInTheEvaluationEntersSquared(double error, double distance) {
        Matrix x = FIRST.solvePerturbed(0.5, error, Options.defaults()).x();
        assertThat(x.minus(FIRST.solve(0.5).x()).norm()).isCloseTo(distance, withinPercentage(0.2));
    }

    @Test
    void learnsTheSolutionFromExactMoments() {
        LearnedSolution learned = new HInfinityLearning(exactMoments(), Q, R, START).solve(0.5);
        assertClose(learned.estimate().x(), X, 1e-7);
        assertThat(learned.rank()).isEqualTo(8);
    }

    @Test
    void learnsItRoughlyFromSimulatedPaths() {
        Trajectories data = FIRST.withInitialGain(START).simulate(Experiment.of(matrix("3; -3"), 4));
        LearnedSolution learned =
                HInfinityLearning.of(data, Q, R).withInitialGain(START).solve(0.5);
        assertClose(learned.estimate().x(), X, 0.05);
        assertThat(learned.condition()).isLessThan(1e4);
        assertThatThrownBy(() ->
                        HInfinityLearning.of(data, Q, R).withInitialGain(START).solve(0.2))
                .isInstanceOf(NoSolutionException.class);
    }

    @Test
    void dataWithoutProbingAreRefused() {
        Trajectories data = FIRST.withInitialGain(START)
                .simulate(Experiment.of(matrix("2; 3"), 4)
                        .withAmplitude(0)
                        .withSteps(100)
                        .withPaths(5));
        assertThatThrownBy(() -> HInfinityLearning.of(data, Q, R).solve(0.5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("but there are 8 unknowns");
    }

    @Test
    void theSimulatorHasTheRightSecondMoment() {
        Matrix one = scalar(1);
        Trajectories data = StochasticHInfinity.of(scalar(-1), one, one, one, one)
                .withTerms(List.of(scalar(0.5)))
                .simulate(Experiment.of(one, 1).withAmplitude(0).withSteps(20).withPaths(4000));
        double mean = IntStream.range(0, 4000)
                .mapToDouble(path -> Math.pow(data.x().get(21 * path + 20, 0), 2))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(Math.exp(-2 + 0.25), withinPercentage(6));
    }

    /** The classical Runge-Kutta method for the second moments of (x, 1), beside the integral of those of (x, u, v). */
    private static List<Moments> exactMoments() {
        List<Moments> intervals = new ArrayList<>();
        Matrix moments = matrix("4 6 2; 6 9 3; 2 3 1");
        double h = 1e-3;
        for (int interval = 0; interval < 20; interval++) {
            Matrix state = moments.above(Matrix.zeros(1, 3)).beside(Matrix.zeros(4, 4));
            for (int k = 200 * interval; k < 200 * (interval + 1); k++) {
                Matrix k1 = slope(k * h, state);
                Matrix k2 = slope((k + 0.5) * h, state.plus(h / 2, k1));
                Matrix k3 = slope((k + 0.5) * h, state.plus(h / 2, k2));
                Matrix k4 = slope((k + 1) * h, state.plus(h, k3));
                state = state.plus(h / 6, k1.plus(2, k2).plus(2, k3).plus(k4));
            }
            Matrix next = state.submatrix(0, 3, 0, 3);
            intervals.add(new Moments(next.minus(moments).submatrix(0, 2, 0, 2), state.columnRange(3, 7)));
            moments = next;
        }
        return intervals;
    }

    private static Matrix slope(double t, Matrix state) {
        Matrix moments = state.submatrix(0, 3, 0, 3);
        Matrix signals = Matrix.of(new double[][] {
            {1, 0, 0},
            {0, 1, 0},
            {-1, -1, 2 * Math.sin(3 * t) + 2 * Math.sin(7 * t)},
            {0, 0, 2 * Math.cos(2 * t) + 2 * Math.sin(5 * t)}
        });
        Matrix drift = A.beside(INPUTS).times(signals).above(Matrix.zeros(1, 3)).times(moments);
        Matrix noise = NOISE.times(signals).above(Matrix.zeros(1, 3));
        Matrix change = drift.plus(drift.adjoint()).plus(noise.times(moments).times(noise.adjoint()));
        return change.above(Matrix.zeros(1, 3)).beside(signals.times(moments).times(signals.adjoint()));
    }
}
