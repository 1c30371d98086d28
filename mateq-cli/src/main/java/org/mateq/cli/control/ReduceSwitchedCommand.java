package org.mateq.cli.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.linalg.Matrix;
import org.mateq.switched.Comparison;
import org.mateq.switched.ReducedSwitchedSystem;
import org.mateq.switched.Safeguard;
import org.mateq.switched.Scenario;
import org.mateq.switched.SwitchedBalancing;
import org.mateq.switched.SwitchedMethod;
import org.mateq.switched.SwitchedSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "reduce-switched",
        description = {
            "Balanced reduction of a switched system.",
            "  E x' = Aj x + Bj u,  y = Cj x,  where the mode j switches in time",
            "Inputs: A1.., B1.., C1.., [E or E1..]. Outputs: the same, reduced; jumps, whose block (j, i) maps the state at a switch from i to j; hsv.",
            "The order is --order, or the least whose tail is below --bound, of which --tol is an older spelling.",
            "With the inputs modes, durations and [u] (equally spaced samples, one a row), both systems are simulated to t, y and yr, and the error is bounded."
        },
        footer = "mateq reduce-switched --model switched --order 4")
public final class ReduceSwitchedCommand extends SolverCommand implements Compared {
    private static final double DEFAULT_SHARE = 1e-6;

    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), piecewise or global.")
    String method = "auto";

    @Option(names = "--order", paramLabel = "R", order = 2, description = "The number of states to keep.")
    @Nullable
    Integer order;

    @Option(
            names = "--bound",
            paramLabel = "ERROR",
            order = 2,
            description = "The largest tail (default: 1e-6 of the largest hsv).")
    @Nullable
    Double bound;

    @Option(
            names = "--safeguard",
            paramLabel = "NAME",
            order = 3,
            description = "Against errors in the Gramians: none (default), shift or tightening.")
    String safeguard = "none";

    @Option(
            names = "--gramian-tol",
            paramLabel = "TOL",
            order = 4,
            description = "The relative residual of the Gramians.")
    @Nullable
    Double gramianTolerance;

    @Option(
            names = "--steps",
            paramLabel = "N",
            order = 5,
            description = "The time steps of the simulation (default: 2000).")
    int steps = 2000;

    @Override
    public String inputNames() {
        return "A# B# C# D# E# G UA VA M K Ts modes durations u";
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
        Optional<Double> tail = orTolerance("--bound", bound);
        if (order != null && tail.isPresent()) {
            throw new BadInputException(
                    "--order and " + (bound == null ? "--tol" : "--bound") + " stand for each other; give only one");
        }
        SwitchedSystem system = SwitchingInputs.system(inputs);
        Optional<Scenario> scenario = SwitchingInputs.scenario(inputs).map(given -> given.withSteps(steps));
        SwitchedBalancing balancing = system.balance(
                Methods.parse(SwitchedMethod.class, method, "reduce-switched"),
                Methods.parse(Safeguard.class, safeguard, "--safeguard"),
                gramianTolerance == null ? options : options.withTolerance(gramianTolerance));
        Matrix values = balancing.singularValues();
        ReducedSwitchedSystem reduced = order != null
                ? balancing.toOrder(order)
                : balancing.toTolerance(tail.orElse(DEFAULT_SHARE * values.maxNorm()));
        Outcome outcome = Outcome.of(balancing.report())
                .fact("order", reduced.order())
                .fact("tail", reduced.tail())
                .fact("certified", balancing.isCertified())
                .fact("violation", balancing.violation())
                .picture(() -> singularValues(values));
        addModel(outcome, reduced).output("hsv", values);
        return scenario.map(given -> addSimulation(outcome, reduced.simulate(given)))
                .orElse(outcome);
    }

    private static Outcome addModel(Outcome outcome, ReducedSwitchedSystem reduced) {
        List<Matrix> jumps = new ArrayList<>();
        for (int j = 0; j < reduced.modes(); j++) {
            int from = j;
            outcome.output("A" + (j + 1), reduced.a(j))
                    .output("B" + (j + 1), reduced.b(j))
                    .output("C" + (j + 1), reduced.c(j));
            jumps.add(IntStream.range(0, reduced.modes())
                    .mapToObj(to -> reduced.jump(from, to))
                    .reduce(Matrix::above)
                    .orElseThrow());
            if (!reduced.isStable(j)) {
                outcome.warning("the reduced A" + (j + 1) + " is not stable; try another order or a safeguard");
            }
        }
        return outcome.output("jumps", Matrix.sideBySide(jumps));
    }

    private static Outcome addSimulation(Outcome outcome, Comparison comparison) {
        return outcome.fact("outputError", comparison.error())
                .fact("bound", comparison.bound())
                .fact("inequalityTerm", comparison.inequalityTerm())
                .fact("switchingTerm", comparison.switchingTerm())
                .fact("gap", comparison.gap())
                .output("t", comparison.times())
                .output("y", comparison.fullOutput())
                .output("yr", comparison.reducedOutput())
                .picture(() -> outputs(comparison));
    }

    private static Picture singularValues(Matrix values) {
        Chart chart = new Chart("Hankel singular values", "number", "value").logY();
        for (int j = 0; j < values.columns(); j++) {
            chart.add(
                    "mode " + (j + 1),
                    Chart.Mark.LINE_AND_POINTS,
                    values.columnRange(j, j + 1).toColumnMajor());
        }
        return chart;
    }

    private static Picture outputs(Comparison comparison) {
        Chart chart = new Chart("Outputs of the full and the reduced system", "time", "output");
        double[] times = comparison.times().toColumnMajor();
        for (int i = 0; i < Math.min(3, comparison.fullOutput().columns()); i++) {
            chart.add(
                    "y" + (i + 1),
                    Chart.Mark.LINE,
                    times,
                    comparison.fullOutput().columnRange(i, i + 1).toColumnMajor());
            chart.add(
                    "y" + (i + 1) + " reduced",
                    Chart.Mark.DASHES,
                    times,
                    comparison.reducedOutput().columnRange(i, i + 1).toColumnMajor());
        }
        return chart;
    }
}
