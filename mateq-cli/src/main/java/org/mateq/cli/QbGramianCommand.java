package org.mateq.cli;

import org.mateq.Options;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.QuadraticBilinear;
import org.mateq.stochastic.QuadraticMethod;
import org.mateq.stochastic.QuadraticSolution;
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
final class QbGramianCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), double-newton, newton-gmres, newton-adi or fixed-point.")
    String method = "auto";

    @Override
    String inputNames() {
        return "A G F Q B N#";
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        QuadraticSolution solution =
                equation(inputs).solve(Methods.parse(QuadraticMethod.class, method, "qb-gramian"), options);
        return Outcome.of(solution.report()).output("X", solution.x());
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs).check(inputs.answer(), options));
    }

    private static QuadraticBilinear equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix g = inputs.requiredWeight("G", a.rows());
        StoredMatrix f = inputs.requiredWeight("F", a.rows());
        QuadraticBilinear equation = inputs.prefers("Q", "B")
                ? QuadraticBilinear.of(a, g, f, inputs.requiredWeight("Q", a.rows()))
                : QuadraticBilinear.ofInput(a, g, f, inputs.matrix("B"));
        return equation.withBilinearTerms(NoiseInputs.terms(inputs));
    }
}
