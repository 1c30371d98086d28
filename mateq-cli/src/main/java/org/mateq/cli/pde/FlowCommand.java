package org.mateq.cli.pde;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.mateq.flow.Concentration;
import org.mateq.flow.Flow;
import org.mateq.flow.FlowFeedback;
import org.mateq.flow.FlowSolution;
import org.mateq.flow.Transient;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.PressureSpace;
import org.mateq.lowrank.ShiftStrategy;
import org.mateq.lowrank.ShiftedSolver;
import org.mateq.riccati.LowRankRiccatiMethod;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "flow",
        description = {
            "Riccati feedback for an incompressible flow, which may carry a concentration.",
            "  E z' = A z + G p + B u,  G'z = 0,  Ec c' = Ac c + Acz z + Bc u,  y = C z + Cc c",
            "It minimizes the integral of lambda |y|^2 + u'R u by u = -Kz z - Kc c.",
            "Inputs: A, G, B, C or Cc, [E, R, lambda, K0]; Ac, Acz, [Ec, Bc]; Mp, Sp, nu for GMRES.",
            "Outputs: K = [Kz, Kc], Kz, Kc, Z.",
            "With T it simulates both loops from [x0]. Outputs: t, u, y, yOpen, norm, normOpen.",
            "The plot shows both fields too if nodes, triangles and field are given."
        },
        footer = "mateq flow --model channel:4 lambda=1e4")
public final class FlowCommand extends SolverCommand implements Compared {
    private static final int DEFAULT_SAMPLES = 100;

    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), radi or newton-adi.")
    String method = "auto";

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            order = 2,
            description = "For the saddle-point systems: direct (default) or gmres.")
    String solver = "direct";

    @Option(names = "--solver-tol", paramLabel = "TOL", order = 3, description = "For GMRES (default: 1e-12).")
    @Nullable
    Double solverTolerance;

    @Option(
            names = "--shifts",
            paramLabel = "NAME",
            order = 4,
            description = "auto (default), wachspress, penzl or projection.")
    String shifts = "auto";

    @Option(names = "--gain-only", order = 5, description = "Find K without storing Z.")
    boolean gainOnly;

    @Option(
            names = "--samples",
            paramLabel = "N",
            order = 6,
            description = "Samples of the simulation after time 0 (default: 100).")
    @Nullable
    Integer samples;

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " R lambda K0 Ec Ac Acz Bc Cc Mp Sp nu T x0 field" + NodalPicture.INPUTS;
    }

    @Override
    public List<Figure> figures() {
        return List.of(Figure.gain());
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        Flow flow = flow(inputs);
        boolean simulated = inputs.optional("T").isPresent();
        if (!simulated && samples != null) {
            throw new BadInputException("--samples belongs to a simulation, which needs its end time T");
        }
        LowRankRiccatiMethod chosen = Methods.parse(LowRankRiccatiMethod.class, method, "flow");
        FlowPictures pictures =
                simulated && plot != null ? FlowPictures.of(inputs, order(inputs)) : FlowPictures.NO_MESH;
        FlowFeedback problem = problem(flow, inputs);

        // The open loop comes first, so that a fault in T or x0 is found before the long part of the work.
        Optional<Transient> open = simulated ? Optional.of(openLoop(flow, inputs, options)) : Optional.empty();
        FlowSolution solution = problem.solve(chosen, options);
        Outcome outcome = outcome(solution);
        if (open.isPresent()) {
            Transient closed =
                    simulate(flow, solution.gain(), open.get().states().columnRange(0, 1), inputs, options);
            compare(outcome, open.get(), closed).picture(() -> pictures.draw(open.get(), closed));
        }
        return outcome;
    }

    private static Flow flow(Inputs inputs) {
        SystemInputs plant = new SystemInputs(inputs);
        LinearSystem system = plant.withInput().withConstraint(inputs.matrix("G"));
        Optional<StoredMatrix> onlyCc = inputs.optional("C").isPresent() ? Optional.empty() : inputs.optional("Cc");
        LinearSystem observed = onlyCc.map(cc -> system.withOutput(Matrix.zeros(cc.rows(), system.order())))
                .orElseGet(() -> plant.withOutput(system));
        Flow flow = Flow.of(plant.withFeedthrough(observed));
        if (Stream.of("Ec", "Ac", "Acz", "Bc", "Cc")
                .allMatch(name -> inputs.optional(name).isEmpty())) {
            return flow;
        }
        StoredMatrix ac = inputs.matrix("Ac");
        Concentration carried = Concentration.of(ac, inputs.matrix("Acz"));
        carried = inputs.weight("Ec", ac.rows()).map(carried::withMass).orElse(carried);
        carried = inputs.optional("Bc").map(carried::withInput).orElse(carried);
        carried = inputs.optional("Cc").map(carried::withOutput).orElse(carried);
        return flow.withConcentration(carried);
    }

    private FlowFeedback problem(Flow flow, Inputs inputs) {
        double lambda = inputs.optional("lambda").isPresent() ? Numbers.scalar(inputs, "lambda") : 1;
        FlowFeedback problem = FlowFeedback.of(flow, lambda).withSettings(settings(inputs));
        problem = inputs.weight("R", inputs.matrix("B").columns())
                .map(problem::withInputWeight)
                .orElse(problem);
        problem = inputs.optional("K0").map(problem::withInitialGain).orElse(problem);
        return gainOnly ? problem.gainOnly() : problem;
    }

    private LowRankSettings settings(Inputs inputs) {
        LowRankSettings settings = LowRankSettings.defaults()
                .withShifts(Methods.parse(ShiftStrategy.class, shifts, "--shifts"))
                .withSolver(Methods.parse(ShiftedSolver.class, solver, "--solver"));
        if (settings.solver() != ShiftedSolver.GMRES) {
            if (solverTolerance != null) {
                throw new BadInputException("--solver-tol needs --solver gmres");
            }
            return settings;
        }
        settings = settings.withPressure(
                PressureSpace.of(inputs.matrix("Mp"), inputs.matrix("Sp"), Numbers.scalar(inputs, "nu")));
        return solverTolerance == null ? settings : settings.withSolverTolerance(solverTolerance);
    }

    private Outcome outcome(FlowSolution solution) {
        Outcome outcome =
                Outcome.of(solution.report()).output("K", solution.gain()).output("Kz", solution.velocityGain());
        if (solution.concentrationGain().columns() > 0) {
            outcome.output("Kc", solution.concentrationGain());
        }
        if (solution.meanSolverSteps() > 0) {
            outcome.fact("gmresSteps", solution.meanSolverSteps());
        }
        return gainOnly ? outcome : outcome.output("Z", solution.z());
    }

    /** Without x0, every input has been held at 1 until the time 0. */
    private Transient openLoop(Flow flow, Inputs inputs, Options options) {
        int width = inputs.matrix("B").columns();
        StoredMatrix start =
                inputs.optional("x0").orElseGet(() -> flow.steadyState(Matrix.generate(width, 1, (_, _) -> 1)));
        return simulate(flow, Matrix.zeros(width, order(inputs)), start, inputs, options);
    }

    private static int order(Inputs inputs) {
        return new SystemInputs(inputs).motion().order()
                + inputs.optional("Ac").map(StoredMatrix::rows).orElse(0);
    }

    private Transient simulate(Flow flow, Matrix gain, StoredMatrix start, Inputs inputs, Options options) {
        // The tolerance and the limit on iterations are meant for the Riccati equation.
        Options plain = Options.defaults().withListener(options.listener());
        return flow.simulate(
                gain,
                start,
                Numbers.scalar(inputs, "T"),
                samples == null ? DEFAULT_SAMPLES : samples,
                threads == null ? plain : plain.withThreads(threads));
    }

    private static Outcome compare(Outcome outcome, Transient open, Transient closed) {
        Stream.concat(open.report().warnings().stream(), closed.report().warnings().stream())
                .distinct()
                .forEach(outcome::warning);
        return outcome.fact("energyOpen", open.outputEnergy())
                .fact("energyClosed", closed.outputEnergy())
                .output("t", closed.times())
                .output("u", closed.inputs())
                .output("y", closed.outputs())
                .output("yOpen", open.outputs())
                .output("norm", closed.norms())
                .output("normOpen", open.norms());
    }
}
