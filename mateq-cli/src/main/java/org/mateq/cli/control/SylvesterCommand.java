package org.mateq.cli.control;

import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lyapunov.LinearMethod;
import org.mateq.lyapunov.Sylvester;
import org.mateq.lyapunov.SylvesterSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sylvester",
        description = {"Sylvester equation.", "  A X F + E X B = C", "Inputs: A, B, C, [E, F]. Output: X."},
        footer = "mateq sylvester --model poisson")
public final class SylvesterCommand extends SolverCommand implements Checkable {
    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), smith or schur.")
    String method = "auto";

    @Option(names = "--discrete", order = 2, description = "Solve A X B - E X F + C = 0.")
    boolean discrete;

    @Mixin
    ConditionOption condition = new ConditionOption();

    @Override
    public String inputNames() {
        return "A B C E F";
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        SylvesterSolution solution =
                equation(inputs).solve(Methods.parse(LinearMethod.class, method, "sylvester"), options);
        return condition.addTo(
                Outcome.of(solution.report())
                        .output("X", solution.x())
                        .picture(() -> Pictures.entries("X", solution.x())),
                solution::accuracy);
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        Sylvester equation = equation(inputs);
        StoredMatrix x = inputs.matrix("X");
        return condition.addTo(Outcome.of(equation.check(x, options)), () -> equation.accuracy(x));
    }

    private Sylvester equation(Inputs inputs) {
        StoredMatrix a = inputs.matrix("A");
        StoredMatrix b = inputs.matrix("B");
        Sylvester equation = Sylvester.of(a, b, inputs.matrix("C"));
        equation = inputs.weight("E", a.rows()).map(equation::withLeftMass).orElse(equation);
        equation = inputs.weight("F", b.rows()).map(equation::withRightMass).orElse(equation);
        return discrete ? equation.discrete() : equation;
    }
}
