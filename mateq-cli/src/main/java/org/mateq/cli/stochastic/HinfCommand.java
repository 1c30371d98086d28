package org.mateq.cli.stochastic;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.Options;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.HInfinityLearning;
import org.mateq.stochastic.HInfinitySolution;
import org.mateq.stochastic.LearnedSolution;
import org.mateq.stochastic.StochasticHInfinity;
import org.mateq.stochastic.Trajectories;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "hinf",
        description = {
            "Stochastic H-infinity state feedback, from a model or from data.",
            "  A'X + X A + Qx + X Bv Bv'X / gamma^2 - (X B + Sx) Rx^-1 (B'X + Sx') = 0",
            "with Qx, Sx and Rx as in scare. Without gamma, the least is found.",
            "Inputs: A, B, Bv, Q, [R, gamma, A1.., B1.., K0]. Outputs: X, K (u = -K x), Kv (v = -Kv x), gamma."
        },
        footer = "mateq hinf --model noisy-springs")
public final class HinfCommand extends SolverCommand implements Checkable {
    @Option(
            names = "--gamma-tol",
            paramLabel = "SHARE",
            order = 1,
            description = "How far above the least gamma may be (default: 1e-4).")
    double gammaTolerance = 1e-4;

    @Option(
            names = "--perturb",
            paramLabel = "ERROR",
            order = 2,
            description = "Add this error to every entry of each policy evaluation.")
    @Nullable
    Double perturbation;

    @Option(
            names = "--data",
            order = 3,
            description = "Learn from t, x, u and v (a sample a row, path below path), with Q, gamma, [R, K0].")
    boolean data;

    @Option(
            names = "--intervals",
            paramLabel = "N",
            order = 4,
            description = "For --data: the number of equations (default: 5 an unknown).")
    @Nullable
    Integer intervals;

    @Mixin
    ExperimentOptions experiment = new ExperimentOptions();

    @Override
    public String inputNames() {
        return SystemInputs.NAMES + " Bv Q R gamma A# B# K0 " + (data ? "t x u v" : "x0");
    }

    @Override
    public Outcome solve(Inputs inputs, Options options) {
        if (Stream.of(data, experiment.wanted, perturbation != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadInputException("--data, --simulate and --perturb do not go together");
        }
        if (data) {
            return learn(inputs, options);
        }
        StochasticHInfinity equation = equation(inputs);
        if (experiment.wanted) {
            return experiment.simulate(equation, inputs, options);
        }
        equation = inputs.optional("K0").map(equation::withInitialGain).orElse(equation);
        if (perturbation != null) {
            return outcomeOf(equation.solvePerturbed(gamma(inputs), perturbation, options));
        }
        return outcomeOf(
                inputs.optional("gamma").isPresent()
                        ? equation.solve(gamma(inputs), options)
                        : equation.leastGamma(gammaTolerance, options));
    }

    @Override
    public Outcome check(Inputs inputs, Options options) {
        return Outcome.of(equation(inputs).check(gamma(inputs), inputs.answer(), options));
    }

    private Outcome learn(Inputs inputs, Options options) {
        Trajectories paths =
                Trajectories.of(inputs.matrix("t"), inputs.matrix("x"), inputs.matrix("u"), inputs.matrix("v"));
        StoredMatrix q = inputs.requiredWeight("Q", paths.x().columns());
        StoredMatrix r = inputs.weightOrIdentity("R", paths.u().columns());
        HInfinityLearning learning =
                intervals == null ? HInfinityLearning.of(paths, q, r) : HInfinityLearning.of(paths, q, r, intervals);
        learning = inputs.optional("K0").map(learning::withInitialGain).orElse(learning);
        LearnedSolution solution = learning.solve(gamma(inputs), options);
        return outcomeOf(solution.estimate())
                .fact("paths", paths.paths())
                .fact("rank", solution.rank())
                .fact("condition", solution.condition());
    }

    private static Outcome outcomeOf(HInfinitySolution solution) {
        return Outcome.of(solution.report())
                .fact("gamma", solution.gamma())
                .output("X", solution.x())
                .output("K", solution.gain())
                .output("Kv", solution.disturbanceGain())
                .output("gamma", Matrix.diagonal(solution.gamma()));
    }

    private static double gamma(Inputs inputs) {
        StoredMatrix gamma = inputs.matrix("gamma");
        if (gamma.rows() != 1 || gamma.columns() != 1 || gamma.isComplex()) {
            throw new BadInputException("gamma must be one real number");
        }
        return gamma.toDense().get(0, 0);
    }

    private static StochasticHInfinity equation(Inputs inputs) {
        LinearSystem system = new SystemInputs(inputs).withInput();
        // The disturbance enters as the control does.
        StoredMatrix bv = system.secondOrder().isPresent()
                ? system.withInput(inputs.matrix("Bv")).b()
                : inputs.matrix("Bv");
        StochasticHInfinity equation = StochasticHInfinity.of(
                system, bv, inputs.requiredWeight("Q", system.order()), inputs.weightOrIdentity("R", system.inputs()));
        return NoiseInputs.withPairs(inputs, system, equation::withTerms);
    }
}
