package org.mateq.cli.stochastic;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.QuadraticBilinear;
import org.mateq.stochastic.QuadraticMethod;
import org.mateq.stochastic.QuadraticSolution;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "qb-gramian",
        description = {
            "Gramian of a quadratic-bilinear system.",
            "  A X + X A' + sum Ni X Ni' + (G X G') o (F X F') + Q = 0",
            "Inputs: A, G, F, Q or B (Q = B B'), [N1..]. Output: the minimal semidefinite X."
        },
        footer = "mateq qb-gramian --model quadratic")
public final class QbGramianCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), double-newton, newton-gmres, newton-adi or fixed-point.")
    String method = "auto";

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " F Q N#";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        QuadraticSolution solution =
                equation(inputs).solve(Methods.parse(QuadraticMethod.class, method, "qb-gramian"), options);
        return Outcome.of(solution.report()).output("X", solution.x());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs).check(inputs.answer(), options));
    }

    private static QuadraticBilinear equation(Inputs inputs) {
        LinearSystem system = new SystemInputs(inputs).withoutConstraint();
        StoredMatrix g = inputs.requiredWeight("G", system.order());
        StoredMatrix f = inputs.requiredWeight("F", system.order());
        QuadraticBilinear equation = inputs.prefers("Q", "B")
                ? QuadraticBilinear.of(system, g, f, inputs.requiredWeight("Q", system.order()))
                : QuadraticBilinear.ofInput(system.withInput(inputs.matrix("B")), g, f);
        return equation.withTerms(NoiseInputs.terms(inputs));
    }
}
