package org.mateq.cli.control;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.reduction.BalancedTruncation;
import org.mateq.reduction.FrequencyResponse;
import org.mateq.reduction.ReducedModel;
import org.mateq.reduction.ReductionMethod;
import org.mateq.reduction.StateSpace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reduce",
        description = {
            "Balanced truncation to a small model, with its error bound.",
            "  E x' = A x + B u,  y = C x + D u",
            "Inputs: A, B, C, [D, E]. Outputs: A, B, C, D, hsv, bound.",
            SystemInputs.HELP,
            "Here --tol is an older spelling of --bound."
        },
        footer = "mateq reduce --model convection2d --order 6")
public final class ReduceCommand extends SolverCommand implements Compared {
    private static final int PLOTTED_FREQUENCIES = 120;

    @Option(names = "--order", paramLabel = "N", order = 1, description = "The most states to keep.")
    @Nullable
    Integer order;

    @Option(
            names = "--bound",
            paramLabel = "ERROR",
            order = 1,
            description = "The most that the response may err (default: 1e-6 of the largest hsv).")
    @Nullable
    Double bound;

    @Option(names = "--method", paramLabel = "NAME", order = 2, description = "auto (default), dense or low-rank.")
    String method = "auto";

    @Mixin
    LowRankOptions large = new LowRankOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES;
    }

    @Override
    public boolean toleranceIsResidual() {
        return false;
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.response(), Figure.hankelValues());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        StateSpace system = StateSpace.of(new SystemInputs(inputs).whole()).withSettings(large.settings());
        BalancedTruncation truncation = BalancedTruncation.of(system);
        truncation = order == null ? truncation : truncation.withOrder(order);
        truncation =
                orTolerance("--bound", bound).map(truncation::withResponseBound).orElse(truncation);
        ReducedModel model = truncation.solve(chosenMethod(), options);
        double[] values = model.hankelValues();
        return Outcome.of(model.report())
                .fact("order", model.order())
                .fact("unstableOrder", model.unstableOrder())
                .fact("bound", model.responseBound())
                .output("A", model.a())
                .output("B", model.b())
                .output("C", model.c())
                .output("D", model.d())
                .output("hsv", Numbers.column(values))
                .output("bound", Numbers.column(model.responseBound()))
                .picture(() -> Picture.sideBySide(List.of(hankelValues(model), bode(system, model))));
    }

    private ReductionMethod chosenMethod() {
        ReductionMethod named = Methods.parse(ReductionMethod.class, method, "reduce");
        boolean lowRank = large.isAskedFor(named == ReductionMethod.LOW_RANK);
        if (lowRank && named == ReductionMethod.DENSE) {
            throw new BadInputException("--method dense does not go with the options of the low-rank solver");
        }
        return lowRank ? ReductionMethod.LOW_RANK : large.dense ? ReductionMethod.DENSE : named;
    }

    private static Picture hankelValues(ReducedModel model) {
        double[] values = Arrays.stream(model.hankelValues())
                .filter(value -> value > 1e-16 * model.hankelValues()[0])
                .toArray();
        double[] cutOff = values.clone();
        int kept = Math.min(values.length, model.order() - model.unstableOrder());
        Arrays.fill(cutOff, 0, kept, Double.NaN);
        return new Chart("Hankel singular values", "number", "value")
                .logY()
                .add("kept", Chart.Mark.POINTS, Arrays.copyOf(values, kept))
                .add("cut off", Chart.Mark.POINTS, cutOff);
    }

    private static Picture bode(StateSpace system, ReducedModel model) {
        double[] frequencies = system.naturalFrequencies(PLOTTED_FREQUENCIES);
        FrequencyResponse response = system.frequencyResponse(frequencies);
        double[] bound = new double[frequencies.length];
        Arrays.fill(bound, model.responseBound());
        return ResponseCommand.bode(response)
                .add("error", Chart.Mark.LINE, frequencies, response.errorsOf(model))
                .add("bound", Chart.Mark.DASHES, frequencies, bound);
    }
}
