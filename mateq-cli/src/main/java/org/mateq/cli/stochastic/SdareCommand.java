package org.mateq.cli.stochastic;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.stochastic.StochasticDare;
import org.mateq.stochastic.StochasticDareMethod;
import org.mateq.stochastic.StochasticSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sdare",
        description = {
            "Stochastic Riccati equation in discrete time, and its gain.",
            "  A'X A - X + Qx - (A'X B + Sx)(Rx + B'X B)^-1 (B'X A + Sx') = 0",
            "  Qx = Q + sum Ai'X Ai,  Sx = S + sum Ai'X Bi,  Rx = R + sum Bi'X Bi",
            "Inputs: A, B, Q or C (Q = C'C), A1.., [B1.., R, S, X0, K0]. Outputs: X, K (u = -K x).",
            SystemInputs.HELP
        },
        footer = "mateq sdare --model noisy-chain")
public final class SdareCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), newton, modified-newton or fixed-point.")
    String method = "auto";

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q R S A# B# X0 K0";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        StochasticDareMethod chosen = Methods.parse(StochasticDareMethod.class, method, "sdare");
        LinearSystem system = new SystemInputs(inputs).forCost();
        StochasticDare equation = equation(system, inputs);
        equation = inputs.weight("X0", system.order()).map(equation::withStart).orElse(equation);
        equation = inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
        StochasticSolution solution = equation.solve(chosen, options);
        return Outcome.of(solution.report()).output("X", solution.x()).output("K", solution.gain());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(new SystemInputs(inputs).forCost(), inputs).check(inputs.answer(), options));
    }

    private static StochasticDare equation(LinearSystem system, Inputs inputs) {
        StochasticDare equation =
                new SystemInputs(inputs).riccati(system, StochasticDare::of, StochasticDare::ofOutput);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return NoiseInputs.withPairs(inputs, system, equation::withTerms);
    }
}
