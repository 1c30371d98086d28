package org.mateq.cli.physics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.transport.HEquation;
import org.mateq.transport.HFunction;
import org.mateq.transport.HMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "h-function",
        description = {
            "Chandrasekhar's H-function of isotropic scattering.",
            "  H(mu) = 1 + (c/2) mu H(mu) integral of H(t) / (mu + t) over [0, 1]",
            "Inputs: the albedo c, [mu, n]. With n, the integral is the midpoint rule on n points.",
            "Outputs: H at mu (default: the midpoints, or 0:0.1:1), mu, moments."
        },
        footer = "mateq h-function --model atmosphere")
public final class HFunctionCommand extends SolverCommand implements Compared {
    private static final int PLOTTED = 200;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default) or rescaled; with n also newton-adi (c < 1) or shifted-newton-adi (c = 1).")
    String method = "auto";

    @Option(
            names = "--moments",
            paramLabel = "K",
            order = 2,
            description = "Give the moments of the orders 0 to K (default: 2).")
    int highestMoment = 2;

    @Override
    public String inputNames() {
        return "c mu n";
    }

    @Override
    public List<Figure> figures() {
        return Figure.named("H", "moments");
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        if (highestMoment < 0) {
            throw new BadInputException("--moments must not be negative, but is " + highestMoment);
        }
        double albedo = Numbers.scalar(inputs, "c");
        HEquation equation = HEquation.of(albedo);
        if (inputs.has("n")) {
            equation = equation.onMidpoints(Numbers.whole(inputs, "n"));
        }
        HFunction h = equation.solve(Methods.parse(HMethod.class, method, "h-function"), options);
        boolean onNodes = inputs.has("n") && !inputs.has("mu");
        double[] mu = inputs.has("mu") ? Numbers.vector(inputs, "mu") : onNodes ? h.nodes() : grid(1, 10);
        double[] moments =
                IntStream.rangeClosed(0, highestMoment).mapToDouble(h::moment).toArray();
        return Outcome.of(h.report())
                .output("H", Numbers.column(onNodes ? h.values() : valuesAt(h, mu)))
                .output("mu", Numbers.column(mu))
                .output("moments", Numbers.column(moments))
                .picture(() ->
                        picture(h, albedo, Math.max(1, Arrays.stream(mu).max().orElse(1))));
    }

    private static Picture picture(HFunction h, double albedo, double end) {
        double[] mu = grid(end, PLOTTED);
        return new Chart("Chandrasekhar's H-function for the albedo " + albedo, "mu", "H(mu)")
                .add("H", Chart.Mark.LINE, mu, valuesAt(h, mu));
    }

    private static double[] grid(double end, int steps) {
        return IntStream.rangeClosed(0, steps).mapToDouble(k -> end * k / steps).toArray();
    }

    private static double[] valuesAt(HFunction h, double[] mu) {
        return Arrays.stream(mu).map(h::at).toArray();
    }
}
