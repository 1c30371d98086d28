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
import org.mateq.feedback.SparseLyapunov;
import org.mateq.feedback.SparseLyapunovSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "sparse-lyap",
        description = {
            "A sparse approximate solution of a Lyapunov equation.",
            "  A X E' + E X A' + Q = 0",
            "Inputs: A, Q or B (Q = B B'), [E, pattern]. Output: a sparse X.",
            PatternOptions.HELP
        },
        footer = "mateq sparse-lyap --model actuated-strip --level 2")
public final class SparseLyapCommand extends SolverCommand implements Compared {
    @Mixin
    PatternOptions pattern = new PatternOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q pattern";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.product());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = inputs.prefers("Q", "B") ? plant.motion() : plant.withInput();
        SparseLyapunov equation = inputs.prefers("Q", "B")
                ? SparseLyapunov.of(system, inputs.requiredWeight("Q", system.order()))
                : SparseLyapunov.ofInput(system);
        equation = inputs.optional("pattern").map(equation::withPattern).orElse(equation);
        SparseLyapunovSolution solution = equation.withLevel(pattern.level).solve(pattern.method(), options);
        return PatternOptions.outcome(solution.report(), solution.x(), solution.level())
                .picture(() -> Pictures.entries("X", solution.x()));
    }
}
