package org.mateq.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.StochasticCare;
import org.mateq.stochastic.StochasticCareMethod;
import org.mateq.stochastic.StochasticSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "scare",
        description = {
            "Stochastic Riccati equation in continuous time, and its gain.",
            "  A'X + X A + Qx - (X B + Sx) Rx^-1 (B'X + Sx') = 0",
            "  Qx = Q + sum Ai'X Ai,  Sx = S + sum Ai'X Bi,  Rx = R + sum Bi'X Bi",
            "Inputs: A, B, Q or C (Q = C'C), A1.., [B1.., R, S, X0, K0]. Outputs: X, K (u = -K x)."
        },
        footer = "mateq scare --model noisy-vehicles")
final class ScareCommand extends SolverCommand implements Checkable {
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
    String inputNames() {
        return "A B Q C R S A# B# X0 K0";
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        StochasticCareMethod chosen = Methods.parse(StochasticCareMethod.class, method, "scare");
        StochasticCare equation = scheduled(equation(inputs));
        equation = inputs.weight("X0", inputs.matrix("A").rows())
                .map(equation::withStart)
                .orElse(equation);
        equation = inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
        StochasticSolution solution = equation.solve(chosen, options);
        return Outcome.of(solution.report()).output("X", solution.x()).output("K", solution.gain());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs).check(inputs.answer(), options));
    }

    private StochasticCare scheduled(StochasticCare equation) {
        if (schedule == null) {
            return equation;
        }
        if (!method.toLowerCase(Locale.ROOT).contains("value")) {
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

    private static StochasticCare equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = inputs.matrix("B");
        StoredMatrix r = inputs.weightOrIdentity("R", b.columns());
        StochasticCare equation = inputs.prefers("Q", "C")
                ? StochasticCare.of(a, b, inputs.requiredWeight("Q", a.rows()), r)
                : StochasticCare.ofOutput(a, b, inputs.matrix("C"), r);
        equation = inputs.optional("S").map(equation::withCrossWeight).orElse(equation);
        return NoiseInputs.withPairs(inputs, equation, StochasticCare::withNoise);
    }
}
