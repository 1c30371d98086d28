package org.mateq.cli.stochastic;

import org.mateq.Options;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.NoiseInputs;
import org.mateq.cli.input.SystemInputs;
import org.mateq.cli.output.Outcome;
import org.mateq.cli.plot.Chart;
import org.mateq.cli.plot.Picture;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.stochastic.Experiment;
import org.mateq.stochastic.StochasticCare;
import org.mateq.stochastic.StochasticCareMethod;
import org.mateq.stochastic.StochasticHInfinity;
import org.mateq.stochastic.StochasticSolution;
import org.mateq.stochastic.Trajectories;
import org.mateq.system.LinearSystem;
import picocli.CommandLine.Option;

/** {@code hinf --simulate}, which makes a file that {@code hinf --data} can learn from. */
final class ExperimentOptions {
    private static final int MOST_PATHS_DRAWN = 4;

    @Option(
            names = "--simulate",
            order = 10,
            description = "Make data from the model: from [x0], under [K0] or else the LQ gain.")
    boolean wanted;

    @Option(names = "--duration", paramLabel = "T", order = 11, description = "Of the simulation (default: 4).")
    double duration = 4;

    @Option(names = "--steps", paramLabel = "N", order = 12, description = "In each path (default: 1000).")
    int steps = 1000;

    @Option(names = "--paths", paramLabel = "N", order = 13, description = "To simulate (default: 500).")
    int paths = 500;

    @Option(names = "--amplitude", paramLabel = "SIZE", order = 14, description = "Of each probing sine (default: 2).")
    double amplitude = 2;

    @Option(names = "--seed", paramLabel = "N", order = 15, description = "Of the noise (default: 1).")
    long seed = 1;

    Outcome simulate(StochasticHInfinity equation, Inputs inputs, Options options) {
        LinearSystem system = new SystemInputs(inputs).withInput();
        StoredMatrix q = inputs.requiredWeight("Q", system.order());
        StoredMatrix r = inputs.weightOrIdentity("R", system.inputs());
        StochasticSolution lq = NoiseInputs.withPairs(inputs, system, StochasticCare.of(system, q, r)::withTerms)
                .solve(StochasticCareMethod.AUTO, options);
        StoredMatrix gain = inputs.optional("K0").orElse(lq.gain());
        StoredMatrix start = inputs.optional("x0").orElseGet(() -> Matrix.generate(system.order(), 1, (_, _) -> 1));
        Experiment experiment = Experiment.of(start, duration)
                .withSteps(steps)
                .withPaths(paths)
                .withAmplitude(amplitude)
                .withSeed(seed);
        Trajectories data = equation.withInitialGain(gain).simulate(experiment);
        Outcome outcome = Outcome.of(lq.report())
                .fact("method", "euler-maruyama")
                .fact("iterations", steps)
                .fact("paths", paths)
                .picture(() -> picture(data))
                .output("t", data.t())
                .output("x", data.x())
                .output("u", data.u())
                .output("v", data.v())
                .output("Q", q)
                .output("R", r)
                .output("K0", gain);
        return inputs.optional("gamma")
                .map(gamma -> outcome.output("gamma", gamma))
                .orElse(outcome);
    }

    private static Picture picture(Trajectories data) {
        Chart chart = new Chart("The first state on some paths", "time", "x1");
        int length = data.length();
        for (int path = 0; path < Math.min(MOST_PATHS_DRAWN, data.paths()); path++) {
            Matrix state = data.x().submatrix(path * length, (path + 1) * length, 0, 1);
            chart.add(
                    "path " + (path + 1),
                    Chart.Mark.LINE,
                    data.t().rowRange(0, length).toColumnMajor(),
                    state.toColumnMajor());
        }
        return chart;
    }
}
