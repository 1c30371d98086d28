package org.mateq.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mateq.Samples.assertClose;
import static org.mateq.Samples.matrix;
import static org.mateq.Samples.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mateq.BadInputException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** Heat in a rod of two linear elements, with the input at its left end. */
class BoundaryControlTest {
    private static final Matrix M = matrix("2 1 0; 1 4 1; 0 1 2").times(1.0 / 12);
    private static final Matrix A = matrix("-2 2 0; 2 -4 2; 0 2 -2");
    private static final Matrix G = matrix("1; 0; 0");
    private static final int[] ENDS = {0, 2};
    private static final BoundaryControl ROD = BoundaryControl.of(M, A, ENDS, G)
            .withOutput(matrix("0 1 0"))
            .withPenalty(1e-6)
            .withBoundaryMass(Matrix.diagonal(1, 0, 1), 1)
            .withBoundaryFlux(matrix("2 -2 0; 0 0 0; 0 -2 2"), 1);

    @Test
    void theLiftingHasItsClosedForm() {
        BoundarySystem system = ROD.solve();
        assertClose(system.inputToField(), matrix("1; -0.25; 0"), 1e-15);
        // The sign that the paper prints would give 1.
        assertClose(system.b(), scalar(3), 1e-15);
        assertClose(system.d(), scalar(-0.25), 1e-15);
        assertClose(system.field(scalar(0.75), scalar(1)), matrix("1; 0.5; 0"), 1e-15);
        assertClose(system.state(matrix("2; 1; 0"), scalar(2)), scalar(1.5), 1e-15);
        assertThat(system.report().method()).isEqualTo("lifting");
    }

    @ParameterizedTest
    @EnumSource(names = {"LIFTING", "PROJECTION", "PENALTY", "ROBIN", "NITSCHE"})
    void theTransferFunctionIsThatOfTheEliminatedEquation(BoundaryMethod method) {
        BoundarySystem system = ROD.withPenalty(1e-9).solve(method, Options.defaults());
        Complex exact = new Complex(2, -5.0 / 12).dividedBy(new Complex(4, 5.0 / 3));
        Complex found =
                system.stateSpace().frequencyResponse(5).values().getFirst().entry(0, 0);
        assertThat(found.minus(exact).abs()).isLessThan(1e-8);
        assertThat(system.report().residual()).isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void aStartAndALoadLeadToTheExactSolution(BoundaryMethod method) {
        // With u = 1 the middle obeys v'/3 = -4 v + 2 + 2, and starts at 0.
        Simulation simulation =
                Simulation.of(0.1, 400, _ -> scalar(1)).withInitialField(G).withSource((_, _) -> matrix("0; 2; 0"));
        for (StepSolver solver : new StepSolver[] {StepSolver.DIRECT, StepSolver.GMRES}) {
            Trajectory run = ROD.simulate(simulation.withSolver(solver), method, Options.defaults());
            assertThat(run.outputs().get(400, 0)).isCloseTo(1 - Math.exp(-1.2), within(1e-4));
            assertThat(run.times().get(400, 0)).isCloseTo(0.1, within(1e-15));
        }
    }

    @Test
    void aJumpAtTheStartIsMentionedIfAPenaltyMustAbsorbIt() {
        Simulation jump = Simulation.of(1, 10, _ -> scalar(1));
        assertThat(ROD.simulate(jump).report().warnings()).isEmpty();
        assertThat(ROD.simulate(jump, BoundaryMethod.ROBIN, Options.defaults())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("v0 differs from g u(0)"));
    }

    @Test
    void aReactionThatBlowsUpIsReported() {
        Simulation simulation = Simulation.of(10, 100, _ -> scalar(10)).withSource((_, v) -> v.timesEntrywise(v));
        assertThatThrownBy(() -> ROD.simulate(simulation)).isInstanceOf(NotConvergedException.class);
    }

    @Test
    void badInputIsNamed() {
        assertBad(() -> BoundaryControl.of(M, A, new int[] {3}, G), "entry 1 of dofs");
        assertBad(() -> BoundaryControl.of(M, A, new int[] {2}, G), "not among the Dirichlet dofs");
        assertBad(() -> BoundaryControl.of(M, A, new int[] {0, 1, 2}, G), "no state is left");
        assertBad(() -> BoundaryControl.of(M.times(-1), A, ENDS, G), "M must be positive definite");
        assertBad(() -> BoundaryControl.of(matrix("1 0 0; 1 4 1; 0 0 1"), A, ENDS, G), "M must be symmetric");
        assertBad(
                () -> BoundaryControl.of(Matrix.identity(3), Matrix.diagonal(1, -4, 1), ENDS, G)
                        .solve(),
                "does not reach");
        assertBad(() -> BoundaryControl.of(M, A, ENDS, G).solve(BoundaryMethod.ROBIN, Options.defaults()), "Mb");
        assertBad(() -> ROD.solve(BoundaryMethod.ASSIGNMENT, Options.defaults()), "can only simulate");
        assertBad(() -> ROD.withPenalty(0), "alpha must be positive");
        assertBad(() -> ROD.simulate(Simulation.of(1, 5, _ -> G)), "u must be 1 x 1");
    }

    private static void assertBad(Runnable action, String cause) {
        assertThatThrownBy(action::run).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
    }
}
