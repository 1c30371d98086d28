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
import org.mateq.differential.ComputeDevice;
import org.mateq.differential.Dle;
import org.mateq.differential.DleSolution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dle",
        description = {
            "Differential Lyapunov equation: a covariance or Gramian at time T.",
            "  E dX/dt E' = A X E' + E X A' + B B' + sum Ni X Ni'",
            "Inputs: A, B, T, [E, N1.., L0, D0], with X(0) = L0 D0 L0'. Outputs: L, D (X(T) = L D L').",
            SystemInputs.HELP,
            SplittingOptions.HELP
        },
        footer = "mateq dle --model heat2d T=0.1")
public final class DleCommand extends SolverCommand implements Compared {
    @Mixin
    SplittingOptions splitting = new SplittingOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " T N# L0 D0";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.product());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        Optional<ComputeDevice> device = splitting.device();
        Dle equation = Dle.ofInput(new SystemInputs(inputs).withInput(), Numbers.scalar(inputs, "T"))
                .withTerms(inputs.list("N"))
                .withExponential(splitting.exponential());

        equation = SplittingOptions.started(inputs, equation::withInitialValue).orElse(equation);
        equation = Optional.ofNullable(splitting.steps).map(equation::withSteps).orElse(equation);
        equation = device.map(equation::withDevice).orElse(equation);
        DleSolution solution = equation.solve(splitting.method(), options);
        return SplittingOptions.outcome(solution.report(), solution.z(), solution.d(), device);
    }
}
