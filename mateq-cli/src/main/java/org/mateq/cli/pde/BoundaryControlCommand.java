package org.mateq.cli.pde;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.boundary.BoundaryControl;
import org.mateq.boundary.BoundaryMethod;
import org.mateq.boundary.BoundarySystem;
import org.mateq.boundary.Simulation;
import org.mateq.boundary.Trajectory;
import org.mateq.cli.frame.Compared;
import org.mateq.cli.frame.Figure;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.cli.plot.Pictures;
import org.mateq.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "boundary-control",
        description = {
            "Dirichlet input as a state-space system, for care and reduce.",
            "  M v' = A v,  v = g u on the dofs,  y = C v",
            "Inputs: M, A, dofs (from 1), g, [C, R, alpha, Mb, Nb, nu].",
            "Outputs: E, A, B, C, D, and Vx, Vu for v = Vx x + Vu u; G by projection; R and S if R is given.",
            "With T it also simulates. Inputs: [u, v0, f, reaction, Phi, weights]. Outputs: t, V, y, x0.",
            "The plot shows the last field if nodes and triangles are given."
        },
        footer = "mateq boundary-control --model dirichlet1")
public final class BoundaryControlCommand extends SolverCommand implements Compared {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 1,
            description = "auto (default), lifting, projection, assignment, penalty, robin, nitsche or ultraweak.")
    String method = "auto";

    @Mixin
    SimulationOptions simulating = new SimulationOptions();

    @Override
    public String inputNames() {
        return "M A dofs g C R alpha Mb Nb nu" + SimulationOptions.INPUTS + NodalPicture.INPUTS;
    }

    @Override
    public List<Figure> figures() {
        return Stream.concat(Stream.of(Figure.response()), Figure.named("Vu", "y").stream())
                .toList();
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        Options stepping = simulating.withSolverTolerance(options);
        BoundaryMethod chosen = Methods.parse(BoundaryMethod.class, method, "boundary-control");
        BoundaryControl problem = problem(inputs, chosen);
        Optional<Simulation> simulation = simulating.simulation(inputs);
        if (simulation.isEmpty()) {
            return outcome(problem.solve(chosen, options), inputs);
        }
        Optional<NodalPicture> mesh = plot == null ? Optional.empty() : mesh(inputs);
        Trajectory run = problem.simulate(simulation.get(), chosen, stepping);
        Outcome outcome;
        if (chosen == BoundaryMethod.ASSIGNMENT) {
            outcome = Outcome.of(run.report());
        } else {
            BoundarySystem system = problem.solve(chosen, options);
            outcome = outcome(system, inputs)
                    .output("x0", system.state(run.fields().columnRange(0, 1), SimulationOptions.firstInput(inputs)));
            run.report().warnings().stream()
                    .filter(warning -> !system.report().warnings().contains(warning))
                    .forEach(outcome::warning);
        }
        return withTrajectory(outcome, run).picture(() -> picture(run, mesh));
    }

    private static BoundaryControl problem(Inputs inputs, BoundaryMethod method) {
        double[] numbers = Numbers.vector(inputs, "dofs");
        if (!Arrays.stream(numbers).allMatch(number -> number == Math.rint(number) && number >= 1)) {
            throw new BadInputException("dofs must hold whole numbers, counted from 1");
        }
        int[] dofs = Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray();
        BoundaryControl problem = BoundaryControl.of(inputs.matrix("M"), inputs.matrix("A"), dofs, inputs.matrix("g"));
        problem = inputs.optional("C").map(problem::withOutput).orElse(problem);
        boolean weighted = method == BoundaryMethod.ROBIN || method == BoundaryMethod.NITSCHE;
        if ((weighted || method == BoundaryMethod.PENALTY)
                && inputs.optional("alpha").isPresent()) {
            problem = problem.withPenalty(Numbers.scalar(inputs, "alpha"));
        }
        if (weighted) {
            problem = problem.withBoundaryMass(inputs.matrix("Mb"), Numbers.scalar(inputs, "nu"));
        }
        return method == BoundaryMethod.NITSCHE || method == BoundaryMethod.ULTRAWEAK
                ? problem.withBoundaryFlux(inputs.matrix("Nb"), Numbers.scalar(inputs, "nu"))
                : problem;
    }

    private static Outcome outcome(BoundarySystem system, Inputs inputs) {
        Outcome outcome = Outcome.of(system.report())
                .output("E", system.e())
                .output("A", system.a())
                .output("B", system.b())
                .picture(() -> Pictures.entries("A", system.a()));
        if (system.c().rows() > 0) {
            outcome.output("C", system.c()).output("D", system.d());
        }
        if (system.constraint().columns() > 0) {
            outcome.output("G", system.constraint());
        }
        inputs.weight("R", system.b().columns())
                .ifPresent(r -> outcome.output("R", system.inputWeight(r)).output("S", system.crossWeight()));
        return outcome.output("Vx", system.stateToField()).output("Vu", system.inputToField());
    }

    private static Outcome withTrajectory(Outcome outcome, Trajectory run) {
        outcome.fact("steps", run.report().iterations())
                .fact("stepResidual", run.report().residual());
        if (run.meanSolverSteps() > 0) {
            outcome.fact("gmresSteps", run.meanSolverSteps());
        }
        outcome.output("V", run.fields()).output("t", run.times());
        return run.outputs().columns() > 0 ? outcome.output("y", run.outputs()) : outcome;
    }

    private static Optional<NodalPicture> mesh(Inputs inputs) {
        Optional<NodalPicture> mesh = NodalPicture.of(inputs);
        if (mesh.isPresent() && mesh.get().nodes().rows() != inputs.matrix("A").rows()) {
            throw new BadInputException("nodes must have a row for each dof");
        }
        return mesh;
    }

    private static Picture picture(Trajectory run, Optional<NodalPicture> mesh) {
        double[] times = run.times().toColumnMajor();
        Chart chart = new Chart("Response", "time", "output");
        for (int j = 0; j < run.outputs().columns(); j++) {
            chart.add(
                    "y" + (j + 1),
                    Chart.Mark.LINE,
                    times,
                    run.outputs().columnRange(j, j + 1).toColumnMajor());
        }
        if (run.outputs().columns() == 0) {
            chart = new Chart("Response", "time", "largest value of the field");
            double[] largest = new double[times.length];
            Arrays.setAll(largest, k -> run.fields().columnRange(k, k + 1).maxNorm());
            chart.add("field", Chart.Mark.LINE, times, largest);
        }
        if (mesh.isEmpty()) {
            return chart;
        }
        String caption = String.format(Locale.ROOT, "at the time %.3g", times[times.length - 1]);
        Matrix last = run.fields().columnRange(times.length - 1, times.length);
        return Picture.sideBySide(List.of(mesh.get().draw("The field", caption, last), chart));
    }
}
