package org.mateq.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.noisy.NoisyProblem;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Parallel;

/** Simulates all paths of an experiment side by side, one a column. */
final class EulerMaruyama {
    /** The method is of first order, and learning magnifies its error, so it takes many steps between two samples. */
    private static final int SUBSTEPS = 16;

    private final NoisyProblem problem;
    private final Lu mass;
    private final Matrix bv;
    private final Experiment experiment;
    private final SplittableRandom random;

    EulerMaruyama(NoisyProblem problem, Matrix bv, Experiment experiment) {
        Require.shapeLike("x0", experiment.start, "a state", Matrix.zeros(problem.order(), 1));
        this.problem = problem;
        mass = Lu.of(problem.e());
        this.bv = bv;
        this.experiment = experiment;
        random = new SplittableRandom(experiment.seed);
    }

    Trajectories run(Matrix gain) {
        int n = problem.order();
        int m = problem.b().columns();
        int width = n + m + bv.columns();
        double count = (experiment.steps + 1.0) * experiment.paths;
        Require.memory(4 * count * (width + 1), "an experiment of " + (long) count + " samples");
        if (count * width > Integer.MAX_VALUE) {
            throw new BadInputException("an experiment of " + (long) count + " samples is too large to store");
        }
        double step = experiment.duration / experiment.steps;
        Matrix everyPath = Matrix.generate(1, experiment.paths, (_, _) -> 1);
        Matrix x = experiment.start.times(everyPath);
        List<Matrix> snapshots = new ArrayList<>();
        for (long k = 0; k <= (long) SUBSTEPS * experiment.steps; k++) {
            Parallel.stopIfInterrupted();
            Matrix probes = probesAt(k * step / SUBSTEPS, width - n).times(everyPath);
            Matrix u = probes.rowRange(0, m).minus(gain.times(x));
            Matrix v = probes.rowRange(m, width - n);
            if (k % SUBSTEPS == 0) {
                snapshots.add(requireUsable(x.above(u).above(v)));
            }
            x = advance(x, u, v, step / SUBSTEPS);
        }
        int length = snapshots.size();
        Matrix times = Matrix.generate((int) count, 1, (i, _) -> i % length * step);
        Matrix all = Matrix.generate(
                (int) count, width, (i, j) -> snapshots.get(i % length).get(j, i / length));
        return Trajectories.of(times, all.columnRange(0, n), all.columnRange(n, n + m), all.columnRange(n + m, width));
    }

    private Matrix advance(Matrix x, Matrix u, Matrix v, double step) {
        Matrix change = problem.a()
                .times(x)
                .plusProduct(problem.b(), u)
                .plusProduct(bv, v)
                .times(step);
        for (NoisyProblem.Channel channel : problem.channels()) {
            double[] increments = new double[experiment.paths];
            Arrays.setAll(increments, _ -> Math.sqrt(step) * random.nextGaussian());
            change =
                    change.plus(channel.a().times(x).plusProduct(channel.b(), u).scaledColumns(increments));
        }
        return x.plus(problem.e().isIdentity() ? change : mass.solve(change));
    }

    /** A sine for each state in every input. No frequency repeats, and the slowest has about one period in all. */
    private Matrix probesAt(double time, int inputs) {
        return Matrix.generate(inputs, 1, (input, _) -> {
            double sum = 0;
            for (int j = 0; j < problem.order(); j++) {
                int k = j * inputs + input;
                sum += Math.sin(2 * Math.PI * (1.3 + 1.1 * k) * time / experiment.duration + k);
            }
            return experiment.amplitude * sum;
        });
    }

    private static Matrix requireUsable(Matrix snapshot) {
        if (snapshot.isComplex()) {
            throw new BadInputException("only a real system can be simulated");
        }
        if (!Double.isFinite(snapshot.norm())) {
            throw new BadInputException("the simulation overflowed; it needs more steps, or a stabilizing K0");
        }
        return snapshot;
    }
}
