package org.mateq.cli.control;

import java.util.List;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.feedback.SparseFeedback;
import org.mateq.feedback.SparseFeedbackSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "sparse-feedback",
        description = {
            "A sparse LQR gain, for a plant with many local actuators.",
            "  A'X E + E'X A - E'X B R^-1 B'X E + Q = 0",
            "Inputs: A, B, Q or C (Q = C'C), [E, a diagonal R, X0, pattern]. Outputs: sparse X and K (u = -K x).",
            PatternOptions.HELP
        },
        footer = "mateq sparse-feedback --model actuated-rod")
public final class SparseFeedbackCommand extends SolverCommand implements Compared {
    @Mixin
    PatternOptions pattern = new PatternOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q R X0 pattern";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.product(), Figure.gain());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = plant.forCost();
        SparseFeedback equation = plant.weighsStates()
                ? SparseFeedback.of(system, inputs.requiredWeight("Q", system.order()))
                : SparseFeedback.ofOutput(system);
        equation = inputs.weight("R", system.inputs())
                .map(equation::withInputWeight)
                .orElse(equation);
        equation = inputs.weight("X0", system.order()).map(equation::withStart).orElse(equation);
        equation = inputs.optional("pattern").map(equation::withPattern).orElse(equation);
        SparseFeedbackSolution solution = equation.withLevel(pattern.level).solve(pattern.method(), options);
        return PatternOptions.outcome(solution.report(), solution.x(), solution.level())
                .output("K", solution.gain())
                .picture(() -> Pictures.entries("K", solution.gain()));
    }
}
