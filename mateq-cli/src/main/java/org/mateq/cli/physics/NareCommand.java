package org.mateq.cli.physics;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.transport.Nare;
import org.mateq.transport.NareMethod;
import org.mateq.transport.NareSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "nare",
        description = {
            "Nonsymmetric Riccati equation with an M-matrix [D -C; -B A].",
            "  X C X - X D - A X + B = 0",
            "Inputs: A, B, C, D. Output: the minimal nonnegative X."
        },
        footer = "mateq nare --model fluid-queue")
public final class NareCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), doubling, one-parameter-doubling, newton or fixed-point.")
    String method = "auto";

    @Option(names = "--dual", order = 2, description = "Also give the minimal Y of Y B Y - Y A - D Y + C = 0.")
    boolean dual;

    @Override
    public String inputNames() {
        return "A B C D";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        NareMethod chosen = Methods.parse(NareMethod.class, method, "nare");
        Nare equation = equation(inputs);
        NareSolution solution = equation.solve(chosen, options);
        Outcome outcome = Outcome.of(solution.report())
                .fact("nearCritical", equation.isNearCritical())
                .output("X", solution.x())
                .picture(() -> Pictures.entries("X", solution.x()));
        if (dual) {
            NareSolution other = equation.dual().solve(chosen, options);
            outcome.output("Y", other.x()).fact("dualResidual", other.report().residual());
        }
        return outcome;
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs).check(inputs.matrix("X"), options));
    }

    private static Nare equation(Inputs inputs) {
        return Nare.of(inputs.matrix("A"), inputs.matrix("B"), inputs.matrix("C"), inputs.matrix("D"));
    }
}
