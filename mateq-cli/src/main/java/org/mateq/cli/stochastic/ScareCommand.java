package org.mateq.cli.stochastic;

import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.stochastic.StochasticCare;
import org.mateq.stochastic.StochasticCareMethod;
import org.mateq.stochastic.StochasticSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "scare",
        description = {
            "Stochastic Riccati equation in continuous time, and its gain.",
            "  A'X + X A + Qx - (X B + Sx) Rx^-1 (B'X + Sx') = 0",
            "  Qx = Q + sum Ai'X Ai,  Sx = S + sum Ai'X Bi,  Rx = R + sum Bi'X Bi",
            "Inputs: A, B, Q or C (Q = C'C), A1.., [B1.., R, S, X0, K0]. Outputs: X, K (u = -K x).",
            SystemInputs.HELP
        },
        footer = "mateq scare --model noisy-vehicles")
public final class ScareCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description =
                    "auto (default), newton-gmres, fixed-point, newton, modified-newton, hybrid-newton, hybrid-modified-newton, value-iteration, policy-iteration, policy-by-value or value-then-policy.")
    String method = "auto";

    @Option(
            names = "--schedule",
            paramLabel = "C,B",
            order = 2,
            description = "Give value iteration the steps C / (k + 1) and the bounds B (d + 1).")
    @Nullable
    String schedule;

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q R S A# B# X0 K0";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        StochasticCareMethod chosen = Methods.parse(StochasticCareMethod.class, method, "scare");
        LinearSystem system = new SystemInputs(inputs).forCost();
        StochasticCare equation = scheduled(equation(system, inputs), chosen);
        equation = inputs.weight("X0", system.order()).map(equation::withStart).orElse(equation);
        equation = inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
        StochasticSolution solution = equation.solve(chosen, options);
        return Outcome.of(solution.report()).output("X", solution.x()).output("K", solution.gain());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(new SystemInputs(inputs).forCost(), inputs).check(inputs.answer(), options));
    }

    private StochasticCare scheduled(StochasticCare equation, StochasticCareMethod chosen) {
        if (schedule == null) {
            return equation;
        }
        if (!EnumSet.of(
                        StochasticCareMethod.VALUE_ITERATION,
                        StochasticCareMethod.POLICY_BY_VALUE,
                        StochasticCareMethod.VALUE_THEN_POLICY)
                .contains(chosen)) {
            throw new BadInputException("--schedule needs a method that uses value iteration");
        }
        try {
            int comma = schedule.indexOf(',');
            double step = Double.parseDouble(schedule.substring(0, Math.max(0, comma)));
            double bound = Double.parseDouble(schedule.substring(comma + 1));
            return equation.withSchedule(k -> step / (k + 1), d -> bound * (d + 1));
        } catch (NumberFormatException malformed) {
            throw new BadInputException("--schedule needs two numbers, as in 100,10, but is " + schedule);
        }
    }

    private static StochasticCare equation(LinearSystem system, Inputs inputs) {
        StochasticCare equation =
                new SystemInputs(inputs).riccati(system, StochasticCare::of, StochasticCare::ofOutput);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return NoiseInputs.withPairs(inputs, system, equation::withTerms);
    }
}
