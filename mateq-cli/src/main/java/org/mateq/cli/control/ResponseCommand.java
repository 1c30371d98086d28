package org.mateq.cli.control;

import java.util.List;
import org.mateq.Options;
import org.mateq.cli.frame.ClusterOptions;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.linalg.Matrix;
import org.mateq.reduction.FrequencyResponse;
import org.mateq.reduction.StateSpace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "response",
        description = {
            "Frequency response.",
            "  H(w) = C (i w E - A)^-1 B + D",
            "Inputs: A, B, C, [D, E, w]; without w, 200 frequencies that span the poles.",
            "Outputs: H and mag = |H|, with a row for each frequency and H(w) column by column in it; w.",
            SystemInputs.HELP
        },
        footer = "mateq response --model springs")
public final class ResponseCommand extends SolverCommand implements Compared {
    private static final int DEFAULT_FREQUENCIES = 200;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " w";
    }

    @Override
    public List<Figure> figures() {
        return Figure.named("H", "mag").stream().map(Figure::inEveryEntry).toList();
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        cluster.requireUsable(options);
        StateSpace system = StateSpace.of(new SystemInputs(inputs).whole());
        double[] frequencies =
                inputs.has("w") ? Numbers.vector(inputs, "w") : system.naturalFrequencies(DEFAULT_FREQUENCIES);
        FrequencyResponse response = cluster.run(
                () -> system.frequencyResponse(frequencies, options),
                elsewhere -> system.frequencyResponse(frequencies, options, elsewhere));
        List<Matrix> values = response.values();
        int outputs = values.getFirst().rows();
        int entries = outputs * values.getFirst().columns();
        Matrix h = Matrix.complex(
                Matrix.generate(
                        values.size(),
                        entries,
                        (k, j) -> values.get(k).entry(j % outputs, j / outputs).real()),
                Matrix.generate(
                        values.size(),
                        entries,
                        (k, j) -> values.get(k).entry(j % outputs, j / outputs).imaginary()));
        return Outcome.of(response.report())
                .output("H", h)
                .output("mag", h.abs())
                .output("w", Numbers.column(frequencies))
                .picture(() -> bode(response));
    }

    static Chart bode(FrequencyResponse response) {
        return new Chart("Bode magnitude", "frequency (rad/s)", "largest singular value")
                .logX()
                .logY()
                .add("system", Chart.Mark.LINE, response.frequencies(), response.magnitudes());
    }
}
