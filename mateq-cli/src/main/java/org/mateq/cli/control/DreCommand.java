package org.mateq.cli.control;

import java.util.List;
import java.util.Optional;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.differential.ComputeDevice;
import org.mateq.differential.Dre;
import org.mateq.differential.DreSolution;
import org.mateq.linalg.Matrix;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dre",
        description = {
            "Differential Riccati equation: LQR over a finite horizon.",
            "  E' dX/dt E = A'X E + E'X A + C'C + sum Ni'X Ni - E'X B R^-1 B'X E",
            "Inputs: A, C, T, [B, R, E, N1.., L0, D0, times], with X(0) = L0 D0 L0'.",
            "Outputs: L, D (X(T) = L D L'), K = K(T), and K1.. at the times; u(t) = -K(T - t) x.",
            SystemInputs.HELP,
            SplittingOptions.HELP
        },
        footer = "mateq dre --model heat2d T=0.1 times='[0.01 0.05]'")
public final class DreCommand extends SolverCommand implements Compared {
    @Mixin
    SplittingOptions splitting = new SplittingOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " T R N# L0 D0 times";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.product(), Figure.gain());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        Optional<ComputeDevice> device = splitting.device();
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = plant.withOutput(inputs.has("B") ? plant.withInput() : plant.motion());
        Dre equation = Dre.ofOutput(system, Numbers.scalar(inputs, "T"))
                .withTerms(inputs.list("N"))
                .withExponential(splitting.exponential());
        if (system.inputs() > 0) {
            equation = inputs.weight("R", system.inputs())
                    .map(equation::withInputWeight)
                    .orElse(equation);
        }

        equation = SplittingOptions.started(inputs, equation::withInitialValue).orElse(equation);
        equation = Optional.ofNullable(splitting.steps).map(equation::withSteps).orElse(equation);
        equation = device.map(equation::withDevice).orElse(equation);
        if (inputs.optional("times").isPresent()) {
            equation = equation.withGainsAt(Numbers.vector(inputs, "times"));
        }
        DreSolution solution = equation.solve(splitting.method(), options);
        Outcome outcome = SplittingOptions.outcome(solution.report(), solution.z(), solution.d(), device)
                .output("K", solution.gain());
        for (int i = 0; i < solution.gains().size(); i++) {
            outcome.output("K" + (i + 1), solution.gains().get(i));
        }
        return solution.gains().size() < 2 ? outcome : outcome.picture(() -> gains(solution));
    }

    private static Picture gains(DreSolution solution) {
        double[] times = solution.times();
        double[] norms = solution.gains().stream().mapToDouble(Matrix::norm).toArray();
        return new Chart("Size of the gain", "time to go", "norm of K")
                .add("K", Chart.Mark.LINE_AND_POINTS, times, norms);
    }
}
