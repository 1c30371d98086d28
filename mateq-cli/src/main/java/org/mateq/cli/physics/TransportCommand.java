package org.mateq.cli.physics;

import java.util.List;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.StoredMatrix;
import org.mateq.transport.Transport;
import org.mateq.transport.TransportMethod;
import org.mateq.transport.TransportSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "transport",
        description = {
            "Reflection in two-dimensional particle transport.",
            "  s (I + X) P (Dm + Dp X) + b (Dm + X^2) - 2 X = 0",
            "Inputs: P or its factors P1 and P2, the weights Dm and Dp, b, s.",
            "Output: the minimal X, or U and V with X = U V' if P is factored and b = 0."
        },
        footer = "mateq transport --model scattering")
public final class TransportCommand extends SolverCommand implements Compared {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), doubling, newton or fixed-point; for b = 0 also si, msi, nbj, nbgs or "
                    + "reduction; for s = 0 also closed-form.")
    String method = "auto";

    @Option(names = "--reflection", order = 2, description = "Also give R = X Dm^-1 and Y = Dp X Dm^-1.")
    boolean reflection;

    @Override
    public String inputNames() {
        return "P P1 P2 Dm Dp b s";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.product());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        TransportMethod chosen = Methods.parse(TransportMethod.class, method, "transport");
        boolean factored = inputs.prefers("P1", "P");
        TransportSolution solution = equation(inputs, factored).solve(chosen, options);
        Outcome outcome = Outcome.of(solution.report()).fact("nearCritical", solution.isNearCritical());
        if (factored && solution.isFactored()) {
            outcome.output("U", solution.left()).output("V", solution.right());
        } else {
            StoredMatrix x = solution.x();
            outcome.output("X", x).picture(() -> Pictures.entries("X", x));
        }
        if (reflection) {
            outcome.output("R", solution.reflection()).output("Y", solution.weightedReflection());
        }
        return outcome;
    }

    private static Transport equation(Inputs inputs, boolean factored) {
        StoredMatrix dm = inputs.matrix("Dm");
        StoredMatrix dp = inputs.matrix("Dp");
        double b = Numbers.scalar(inputs, "b");
        double s = Numbers.scalar(inputs, "s");
        return factored
                ? Transport.ofFactors(inputs.matrix("P1"), inputs.matrix("P2"), dm, dp, b, s)
                : Transport.of(inputs.matrix("P"), dm, dp, b, s);
    }
}
