package org.mateq.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.Exact;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Rods;
import org.mateq.Samples;
import org.mateq.Verdict;
import org.mateq.flow.Flow;
import org.mateq.flow.FlowFeedback;
import org.mateq.flow.FlowSolution;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lyapunov.LowRankLyapunov;
import org.mateq.lyapunov.LyapunovFactor;
import org.mateq.reduction.BalancedTruncation;
import org.mateq.reduction.ReducedModel;
import org.mateq.reduction.ReductionMethod;
import org.mateq.reduction.StateSpace;
import org.mateq.system.LinearSystem;

/** Problems on which a small residual, or a failure of a method, is misleading. */
class LowRankCasesTest {
    private static final List<LowRankRiccatiMethod> METHODS =
            List.of(LowRankRiccatiMethod.RADI, LowRankRiccatiMethod.NEWTON_ADI);

    private static void assertGain(LowRankCare equation, Matrix gain) {
        for (LowRankRiccatiMethod method : METHODS) {
            LowRankCareSolution solution = equation.solve(method, Options.defaults());
            assertThat(Exact.errorOfRows(solution.gain(), gain)).isLessThan(1e-6);
            assertThat(solution.report().warnings()).isEmpty();
        }
    }

    /** The one free direction has {@code a = 3/2} and {@code b^2 = c^2 = 1/2}. */
    @ParameterizedTest
    @CsvSource({"1e-9, AUTO", "1e-30, AUTO", "1, PENZL", "1e-9, PENZL", "1, WACHSPRESS"})
    void anUnstableFlow(double lambda, ShiftStrategy shifts) {
        Flow flow = Flow.of(matrix("1 1; 0 1"), matrix("1; 0"), matrix("1 0"), matrix("1; -1"));
        for (LowRankRiccatiMethod method : METHODS) {
            FlowSolution solution = FlowFeedback.of(flow, lambda)
                    .withSettings(LowRankSettings.defaults().withShifts(shifts))
                    .solve(method, Options.defaults());
            assertClose(solution.gain(), matrix("1 1").times(1.5 + Math.sqrt(2.25 + lambda / 4)), 1e-9);
            assertThat(solution.report().warnings()).isEmpty();
        }
    }

    @Test
    void aWeakInputStillReachesItsMode() {
        assertGain(
                LowRankCare.ofOutput(Matrix.diagonal(1, 2), Matrix.diagonal(1, 1e-12), Matrix.zeros(1, 2)),
                Matrix.diagonal(2, 4e12));
        assertGain(LowRankCare.ofOutput(matrix("1 1e-13; 0 -1"), matrix("0; 1"), Matrix.zeros(1, 2)), matrix("4e13 2"));
    }

    @Test
    void oneInputCannotReachBothHalvesOfADoubleMode() {
        LowRankCare equation = LowRankCare.ofOutput(Matrix.identity(2), matrix("1; 2"), Matrix.identity(2));
        for (LowRankRiccatiMethod method : METHODS) {
            assertThatThrownBy(() -> equation.solve(method, Options.defaults()))
                    .isInstanceOf(NoSolutionException.class)
                    .hasMessage("mode 1.0 is unstable and B cannot reach it");
        }
    }

    @Test
    void aSlowModeThatTheResidualHardlyShows() {
        int n = 80;
        Matrix turn = new Samples(1, false).unitary(n);
        Matrix poles = Matrix.generate(n, n, (i, j) -> i != j ? 0 : i == 0 ? -1e-6 : -i);
        Matrix weights = Matrix.generate(n, 1, (i, _) -> i == 0 ? 1e-5 : 1);
        Matrix modal = Matrix.generate(
                n, n, (i, j) -> -weights.get(i, 0) * weights.get(j, 0) / (poles.get(i, i) + poles.get(j, j)));
        LowRankLyapunov equation = LowRankLyapunov.ofInput(turn.times(poles).times(turn.adjoint()), turn.times(weights))
                .withSettings(LowRankSettings.defaults().withShifts(ShiftStrategy.PROJECTION));
        LyapunovFactor solution = equation.solve();
        assertThat(Exact.errorOfSolution(solution.x(), turn.times(modal).times(turn.adjoint())))
                .isLessThan(1e-6);
        assertThat(solution.report().warnings()).isEmpty();

        Matrix surplus = turn.columnRange(0, 1).times(0.1);
        Verdict verdict = equation.check(solution.z().beside(surplus));
        assertThat(verdict.residual()).isLessThan(1e-8);
        assertThat(verdict.reason()).contains("is wrong by about");
    }

    @Test
    void anIntegratorWithoutAWeightIsLeftOnTheAxisWithAWarning() {
        LowRankCare equation = LowRankCare.ofOutput(Matrix.diagonal(0, -1), matrix("1; 1"), matrix("0 1"));
        LowRankCareSolution solution = equation.solve();
        assertClose(solution.gain(), matrix("0 1").times(Math.sqrt(2) - 1), 1e-6);
        assertThat(solution.report().warnings()).anyMatch(warning -> warning.contains("semi-stabilizing"));
    }

    @Test
    void aLongFreeChain() {
        int masses = 110;
        SparseMatrix springs = SparseMatrix.builder(masses, masses)
                .add(0, 0, Rods.tridiagonal(masses, -1, 2, -1))
                .add(0, 0, -1)
                .add(masses - 1, masses - 1, -1)
                .build();
        Matrix end = Matrix.identity(masses).columnRange(0, 1);
        LinearSystem chain =
                LinearSystem.secondOrder(SparseMatrix.identity(masses), springs.times(20), springs, end, end.adjoint());
        assertGain(
                LowRankCare.ofOutput(chain),
                Care.ofOutput(chain.a(), chain.b(), chain.c(), Matrix.identity(1))
                        .solve()
                        .gain());
        ReducedModel model = BalancedTruncation.of(chain)
                .withResponseBound(1e-3)
                .solve(ReductionMethod.LOW_RANK, Options.defaults());
        assertThat(model.unstableOrder()).isEqualTo(2);
        assertThat(StateSpace.of(chain).frequencyResponse(0.02).errorsOf(model)[0])
                .isLessThan(1e-3);
    }

    @Test
    void aHugeInputOnAFastStateLeavesTheHankelValuesRight() {
        int n = 150;
        SparseMatrix a = SparseMatrix.builder(n, n)
                .add(0, 0, Rods.dynamics(n, 3, 0))
                .add(0, 0, -1e8)
                .build();
        Matrix b = Matrix.identity(n).columnRange(0, 1).times(1e8);
        BalancedTruncation truncation = BalancedTruncation.of(
                        LinearSystem.of(a, b, Rods.mode(n, 1).adjoint()))
                .withOrder(2);
        ReducedModel model = truncation.solve(ReductionMethod.LOW_RANK, Options.defaults());
        double expected =
                truncation.solve(ReductionMethod.DENSE, Options.defaults()).hankelValues()[0];
        assertThat(model.hankelValues()[0]).isCloseTo(expected, within(1e-6 * expected));
        assertThat(model.report().warnings()).isEmpty();
    }

    @Test
    void aRefusalNamesItsTrueCause() {
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(Matrix.diagonal(0.5, -1), matrix("1; 1"))
                        .discrete()
                        .solve())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("eigenvalue -1.0");
        assertThatThrownBy(() -> LowRankLyapunov.ofInput(matrix("-1e-10 2; -0.5 -1e-10"), matrix("1; 1"))
                        .solve())
                .isInstanceOf(NotConvergedException.class)
                .hasMessageContaining("too near the imaginary axis");
    }

    @Test
    void aResponseBesideAPoleIsDoubted() {
        Matrix turn = new Samples(1, false).unitary(4);
        Matrix a = matrix("-1e-12 1 0 0; -1 -1e-12 0 0; 0 0 -1 0; 0 0 0 -2");
        StateSpace system = StateSpace.of(turn.times(a).times(turn.adjoint()), matrix("1; 0; 0; 0"), matrix("1 0 0 0"));
        assertThat(system.frequencyResponse(1).report().warnings()).isNotEmpty();
        assertThat(system.frequencyResponse(2).report().warnings()).isEmpty();
    }
}
