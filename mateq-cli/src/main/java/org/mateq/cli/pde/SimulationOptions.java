package org.mateq.cli.pde;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.boundary.Reaction;
import org.mateq.boundary.Simulation;
import org.mateq.boundary.StepSolver;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.linalg.Matrix;
import picocli.CommandLine.Option;

/** The options and inputs with which {@code boundary-control} simulates. */
final class SimulationOptions {
    static final String INPUTS = " T u v0 f reaction Phi weights";

    private static final int FEWEST_STEPS = 100;

    @Option(
            names = "--steps",
            paramLabel = "N",
            order = 10,
            description = "Time steps (default: a whole number for each interval of u, and at least 100).")
    @Nullable
    Integer steps;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            order = 11,
            description = "For a time step: direct (default), gmres or gmres-relative.")
    @Nullable
    String solver;

    @Option(
            names = "--solver-tol",
            paramLabel = "TOL",
            order = 12,
            description = "For GMRES (default: 1e-7). Here --tol stands for it.")
    @Nullable
    Double solverTolerance;

    /** The options of the time steps, whose only tolerance is that of GMRES. */
    Options withSolverTolerance(Options options) {
        if (solverTolerance == null) {
            return options;
        }
        if (stepSolver() == StepSolver.DIRECT) {
            throw new BadInputException("--solver-tol needs --solver gmres or gmres-relative");
        }
        if (options.tolerance().isPresent()) {
            throw new BadInputException("--solver-tol and --tol stand for each other; give only one");
        }
        return options.withTolerance(solverTolerance);
    }

    private StepSolver stepSolver() {
        return solver == null ? StepSolver.DIRECT : Methods.parse(StepSolver.class, solver, "--solver");
    }

    /** The simulation, if T is given. Without u, every input is 1. */
    Optional<Simulation> simulation(Inputs inputs) {
        if (inputs.optional("T").isEmpty()) {
            if (steps != null || solver != null) {
                throw new BadInputException("--steps and --solver belong to a simulation, which needs its end time T");
            }
            return Optional.empty();
        }
        double duration = Numbers.scalar(inputs, "T");
        int width = inputs.matrix("g").columns();
        Matrix samples = samples(inputs);
        int intervals = Math.max(1, samples.rows() * samples.columns() / width - 1);
        Simulation plain = Simulation.of(
                        duration,
                        steps == null ? intervals * Math.ceilDiv(FEWEST_STEPS, intervals) : steps,
                        Numbers.interpolated(samples, width, duration))
                .withSolver(stepSolver());
        Simulation started = inputs.optional("v0").map(plain::withInitialField).orElse(plain);
        return Optional.of(source(inputs).map(started::withSource).orElse(started));
    }

    /** u(0). */
    static Matrix firstInput(Inputs inputs) {
        return Numbers.interpolated(samples(inputs), inputs.matrix("g").columns(), 1)
                .apply(0);
    }

    private static Matrix samples(Inputs inputs) {
        return inputs.optional("u").isPresent()
                ? Numbers.real(inputs, "u")
                : Matrix.generate(1, inputs.matrix("g").columns(), (_, _) -> 1);
    }

    private static Optional<Simulation.Source> source(Inputs inputs) {
        int n = inputs.matrix("A").rows();
        boolean loaded = inputs.optional("f").isPresent();
        Matrix load = loaded ? Numbers.real(inputs, "f") : Matrix.zeros(n, 1);
        if (load.rows() != n || load.columns() != 1 || !Double.isFinite(load.norm())) {
            throw new BadInputException("f must be a column with a finite entry for each of the " + n + " dofs");
        }
        if (inputs.optional("reaction").isEmpty()) {
            return loaded ? Optional.of((_, _) -> load) : Optional.empty();
        }
        double[] coefficients = Numbers.vector(inputs, "reaction");
        double[] weights = Numbers.vector(inputs, "weights");
        Reaction reaction = Reaction.of(coefficients, inputs.matrix("Phi"), weights);
        return Optional.of((time, v) -> load.plus(reaction.at(time, v)));
    }
}
