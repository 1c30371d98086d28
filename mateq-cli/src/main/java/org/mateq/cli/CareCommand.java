package org.mateq.cli;

import org.mateq.Options;
import org.mateq.linalg.StoredMatrix;
import org.mateq.riccati.Care;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "care",
        description = {
            "Continuous algebraic Riccati equation, and the LQR gain.",
            "  A'X E + E'X A - (E'X B + S) R^-1 (B'X E + S') + Q = 0",
            "Inputs: A, B, Q or C (Q = C'C), [R, S, E, K0]. Outputs: X, K (u = -K x)."
        },
        footer = "mateq care --model vehicles")
final class CareCommand extends SolverCommand implements Checkable {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), doubling, qz or newton.")
    String method = "auto";

    @Mixin
    ConditionOption condition = new ConditionOption();

    @Override
    String inputNames() {
        return "A B Q C R S E K0";
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        RiccatiSolution solution =
                equation(inputs).solve(Methods.parse(RiccatiMethod.class, method, "the dense equation"), options);
        Outcome outcome = Outcome.of(solution.report())
                .output("X", solution.x())
                .output("K", solution.gain())
                .picture(() -> Pictures.poles(solution.closedLoopPoles(), /* discrete= */ false));
        return condition.addTo(outcome, solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        Care equation = equation(inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private static Care equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = inputs.columns("B", a.rows());
        StoredMatrix r = inputs.weightOrIdentity("R", b.columns());
        Care equation = inputs.prefers("Q", "C")
                ? Care.of(a, b, inputs.requiredWeight("Q", a.rows()), r)
                : Care.ofOutput(a, b, inputs.matrix("C"), r);
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
    }
}
