package org.mateq.cli;

import java.util.Optional;
import org.mateq.Options;
import org.mateq.differential.ComputeDevice;
import org.mateq.differential.Dle;
import org.mateq.differential.DleSolution;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dle",
        description = {
            "Differential Lyapunov equation: a covariance or Gramian at time T.",
            "  E dX/dt E' = A X E' + E X A' + B B' + sum Ni X Ni'",
            "Inputs: A, B, T, [E, N1.., L0, D0], with X(0) = L0 D0 L0'. Outputs: L, D (X(T) = L D L').",
            SplittingOptions.HELP
        },
        footer = "mateq dle --model heat2d T=0.1")
final class DleCommand extends SolverCommand {
    @Mixin
    SplittingOptions splitting = new SplittingOptions();

    @Override
    String inputNames() {
        return "A B T E N# L0 D0";
    }

    @Override
    Outcome solve(Inputs inputs, Options options) {
        Optional<ComputeDevice> device = splitting.device();
        StoredMatrix a = inputs.matrix("A");
        Dle equation = Dle.ofInput(a, inputs.columns("B", a.rows()), Numbers.scalar(inputs, "T"))
                .withNoise(inputs.list("N"))
                .withExponential(splitting.exponential());
        equation = inputs.weight("E", a.rows()).map(equation::withMass).orElse(equation);
        equation = SplittingOptions.started(inputs, equation::withInitialValue).orElse(equation);
        equation = Optional.ofNullable(splitting.steps).map(equation::withSteps).orElse(equation);
        equation = device.map(equation::withDevice).orElse(equation);
        DleSolution solution = equation.solve(splitting.method(), options);
        return SplittingOptions.outcome(solution.report(), solution.l(), solution.d(), device);
    }
}
