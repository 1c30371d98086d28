package org.mateq.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.Samples;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.internal.lowrank.Realization;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.riccati.LowRankRiccatiMethod;
import org.mateq.system.LinearSystem;

class FlowFeedbackTest {
    private static final Matrix G = matrix("1; -1");
    private static final Matrix B = matrix("1; 0");
    private static final Flow STOKES = Flow.of(Matrix.diagonal(-1, -2), B, B.adjoint(), G);

    private static LowRankSettings gmres(Matrix mp, Matrix sp) {
        return LowRankSettings.defaults().withSolver(ShiftedSolver.GMRES).withPressure(PressureSpace.of(mp, sp, 1));
    }

    @ParameterizedTest
    @EnumSource
    void oneFreeDirectionHasAClosedForm(LowRankRiccatiMethod method) {
        Matrix exact = matrix("1 1").times(Math.sqrt(2.5) - 1.5);
        FlowFeedback problem = FlowFeedback.of(STOKES);
        assertClose(problem.solve(method, Options.defaults()).gain(), exact, 1e-9);
        FlowSolution iterative =
                problem.withSettings(gmres(scalar(1), scalar(1))).solve(method, Options.defaults());
        assertClose(iterative.gain(), exact, 1e-9);
        assertThat(iterative.concentrationGain().columns()).isZero();
    }

    /** The algorithm as printed, which feeds back only the velocity, gives 3.70084 and 7.40167. */
    @ParameterizedTest
    @EnumSource
    void threeStatesHaveBothGains(LowRankRiccatiMethod method) {
        Flow flow = Flow.of(matrix("-1 1; 0 -2"), B, Matrix.zeros(1, 2), G.adjoint())
                .withConcentration(Concentration.of(scalar(-1), matrix("-1 -2")).withOutput(scalar(1)))
                .withMass(Matrix.diagonal(1, 2));
        FlowSolution solution = FlowFeedback.of(flow, 100).solve(method, Options.defaults());
        assertClose(solution.velocityGain(), matrix("2.9689389697 5.9378779393"), 1e-9);
        assertClose(solution.concentrationGain(), scalar(-6.3865919492), 1e-9);
    }

    @Test
    void anExactPreconditionerTakesTwoSteps() {
        Samples samples = new Samples(1, false);
        Matrix stiffness = samples.definite(30);
        Matrix g = samples.gaussian(30, 8);
        Matrix schur = g.adjoint().times(Lu.of(stiffness).solve(g)).hermitianPart();
        LargePencil pencil = Realization.of(
                        LinearSystem.of(stiffness.times(-1)).withConstraint(g), gmres(schur, Matrix.identity(8)))
                .pencil();
        Matrix x = pencil.factor(Complex.of(1), Complex.of(0)).solve(samples.gaussian(30, 1));
        assertThat(g.adjoint().times(x).norm()).isLessThan(1e-13 * x.norm());
        assertThat(pencil.meanSolverSteps()).isEqualTo(2);
    }

    @Test
    void gmresDropsThePressureThatAnEnclosedFlowLeavesFree() {
        Samples samples = new Samples(2, false);
        Matrix differences = matrix("1 -1 0 0; 0 1 -1 0; 0 0 1 -1");
        Matrix g = samples.gaussian(20, 3).times(differences);
        FlowFeedback problem = FlowFeedback.of(
                Flow.of(samples.stable(20, false), samples.gaussian(20, 2), samples.gaussian(1, 20), g));
        LowRankSettings settings =
                gmres(Matrix.identity(4), differences.adjoint().times(differences));
        assertClose(
                problem.withSettings(settings).solve().gain(), problem.solve().gain(), 1e-8);
    }

    @Test
    void bothLoopsDecayAtTheirExactRatesHoweverFewTheSamples() {
        Matrix start = STOKES.steadyState(scalar(3));
        assertClose(start, matrix("1; 1"), 1e-14);
        Transient open = STOKES.simulate(start, 2, 4);
        assertThat(open.outputs().get(4, 0)).isCloseTo(Math.exp(-3), withinPercentage(0.2));

        // The pole moves to -sqrt(2.25 + lambda / 4), and the transient is over long before the first sample.
        Transient closed = STOKES.simulate(FlowFeedback.of(STOKES, 1e8).solve().gain(), start, 2, 4);
        double rate = Math.sqrt(2.25 + 1e8 / 4);
        assertThat(closed.outputEnergy()).isCloseTo(0.5 / rate, withinPercentage(0.2));
        assertThat(closed.inputEnergy()).isCloseTo(2 * Math.pow(rate - 1.5, 2) / rate, withinPercentage(0.2));
    }

    @Test
    void aStartWithDivergenceIsProjected() {
        Transient run = STOKES.simulate(matrix("2; 0"), 1, 1);
        assertClose(run.states().columnRange(0, 1), matrix("1; 1"), 1e-14);
        assertThat(run.report().warnings()).anyMatch(warning -> warning.contains("violates the constraint"));
    }

    @Test
    void failuresNameTheirCause() {
        Flow unreachable = Flow.of(Matrix.identity(2), G, B.adjoint(), G);
        assertThatThrownBy(() -> FlowFeedback.of(unreachable).solve()).isInstanceOf(NoSolutionException.class);
        assertThatThrownBy(() -> unreachable.simulate(matrix("1; 1"), 1000, 10)).hasMessageContaining("overflowed");
        assertThatThrownBy(
                        () -> Flow.of(Matrix.diagonal(1, -1), B, B.adjoint(), G).steadyState(scalar(1)))
                .hasMessageContaining("0 is a pole");
        assertThatThrownBy(() -> STOKES.withConcentration(Concentration.of(scalar(-1), scalar(1))))
                .hasMessage("Acz has 1 column, but A is 2 x 2");
        assertThatThrownBy(() -> FlowFeedback.of(STOKES, -1)).hasMessageContaining("lambda must be positive");
        FlowFeedback problem = FlowFeedback.of(STOKES);
        LowRankSettings bare = LowRankSettings.defaults().withSolver(ShiftedSolver.GMRES);
        assertThatThrownBy(() -> problem.withSettings(bare).solve()).hasMessageContaining("Mp and Sp");
        assertThatThrownBy(() -> problem.withSettings(gmres(Matrix.identity(2), Matrix.identity(2)))
                        .solve())
                .hasMessage("Mp has 2 columns, but G is 2 x 1");
    }
}
