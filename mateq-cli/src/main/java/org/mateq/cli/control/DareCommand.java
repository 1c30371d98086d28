package org.mateq.cli.control;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.riccati.Dare;
import org.mateq.riccati.RiccatiMethod;
import org.mateq.riccati.RiccatiSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dare",
        description = {
            "Discrete algebraic Riccati equation, and the LQR gain.",
            "  A'X A - E'X E - (A'X B + S)(R + B'X B)^-1 (B'X A + S') + Q = 0",
            "Inputs: A, B, Q or C (Q = C'C), [R, S, E, K0]. Outputs: X, K (u = -K x).",
            SystemInputs.HELP
        },
        footer = "mateq dare --model sampled-springs")
public final class DareCommand extends SolverCommand implements Checkable {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), doubling, qz or newton.")
    String method = "auto";

    @Mixin
    ConditionOption condition = new ConditionOption();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q R S K0";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        RiccatiSolution solution = equation(inputs).solve(Methods.parse(RiccatiMethod.class, method, "dare"), options);
        Outcome outcome = Outcome.of(solution.report())
                .output("X", solution.x())
                .output("K", solution.gain())
                .picture(() -> Pictures.poles(solution.closedLoopPoles(), /* discrete= */ true));
        return condition.addTo(outcome, solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        Dare equation = equation(inputs);
        StoredMatrix x = inputs.answer();
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private static Dare equation(Inputs inputs) {
        SystemInputs plant = new SystemInputs(inputs);
        Dare equation = plant.riccati(plant.forCost(), Dare::of, Dare::ofOutput);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
    }
}
