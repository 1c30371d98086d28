package org.mateq.cli.control;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.Options;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Pictures;
import org.mateq.feedback.Feedback;
import org.mateq.feedback.FeedbackMethod;
import org.mateq.feedback.FeedbackSolution;
import org.mateq.linalg.Complex;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "feedback",
        description = {
            "The LQR gain of a large plant, without X; Q may have full rank.",
            "  E x' = A x + B u",
            "Inputs: A, B, [Q or C, R, S, T for a finite horizon, a basis W]. Output: K (u = -K x).",
            SystemInputs.HELP,
            "Without Q or C, the gain merely stabilizes. The residual shown is the method's own measure of convergence."
        },
        footer = "mateq feedback --model heat3d Q=1")
public final class FeedbackCommand extends SolverCommand implements Compared {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), galerkin, projected-inverse, subspace, subspace-projected, min-energy,"
                    + " min-energy-explicit, min-energy-implicit, adjoint, chandrasekhar, ossi or ossi-implicit.")
    String method = "auto";

    @Option(
            names = "--dimension",
            paramLabel = "L",
            order = 2,
            description = "The number of modes, or the largest basis.")
    @Nullable
    Integer dimension;

    @Option(names = "--step", paramLabel = "H", order = 3, description = "The step of a method that marches.")
    @Nullable
    Double step;

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Q R S T W";
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.gain());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        FeedbackSolution solution =
                problem(inputs).solve(Methods.parse(FeedbackMethod.class, method, "feedback"), options);
        Outcome outcome = Outcome.of(solution.report())
                .fact("stabilizing", solution.isStabilizing())
                .output("K", solution.gain());
        List<Complex> poles = solution.closedLoopPoles();
        if (poles.isEmpty()) {
            return outcome;
        }
        return outcome.output("poles", Numbers.column(poles))
                .picture(() -> Pictures.poles(poles, /* discrete= */ false));
    }

    private Feedback problem(Inputs inputs) {
        boolean stiffnessIsS = !inputs.has("A") && !inputs.has("K") && inputs.has("S");
        SystemInputs plant = new SystemInputs(inputs, stiffnessIsS ? "S" : "K");
        boolean weighted = inputs.has("Q") || plant.hasOutput();
        LinearSystem system = weighted ? plant.forCost() : plant.withInput();
        Feedback problem = weighted && !plant.weighsStates() ? Feedback.ofOutput(system) : Feedback.of(system);
        if (weighted && plant.weighsStates()) {
            problem = problem.withStateWeight(inputs.requiredWeight("Q", system.order()));
        }
        if (!stiffnessIsS) {
            problem = inputs.optional("S").map(problem::withCrossWeight).orElse(problem);
        }
        if (inputs.optional("T").isPresent()) {
            problem = problem.withHorizon(Numbers.scalar(inputs, "T"));
        }
        problem = inputs.weight("R", system.inputs())
                .map(problem::withInputWeight)
                .orElse(problem);
        problem = inputs.optional("W").map(problem::withBasis).orElse(problem);
        problem = Optional.ofNullable(dimension).map(problem::withDimension).orElse(problem);
        return Optional.ofNullable(step).map(problem::withStep).orElse(problem);
    }
}
