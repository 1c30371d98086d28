package org.mateq.internal.noisy;

import java.util.Locale;
import java.util.Optional;
import org.mateq.NoSolutionException;
import org.mateq.Options;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * Finds a mean-square stabilizing gain, or shows that there is none, by the fixed-point iteration over equations
 * without noise. That map is monotone and concave, so an X above its image has such a gain. X is therefore inflated at
 * each step; once it dwarfs the weights and the price of the weakest input, the iteration is a power method for the least growth that any gain allows.
 */
public final class Stabilizer {
    private static final int PLAIN_STEPS = 2;
    private static final double INFLATION = 4;
    private static final double LARGEST_GROWTH = 1e10;
    private static final int MOST_STEPS = 300;
    private static final Options ROUGHLY = Options.defaults().withTolerance(1e-6);

    private Stabilizer() {}

    /** A rough solution without the noise, whose gain stabilizes at least the drift. */
    static NoisyIterate firstGuess(NoisyProblem problem) {
        Options options = Options.defaults().withTolerance(1e-2);
        return new NoisyIterate(
                problem,
                problem.solveWithoutNoise(withEveryStateWeighted(problem).weights(), options));
    }

    /** X = 0, if that is the stabilizing solution. */
    public static Optional<NoisyIterate> costless(NoisyProblem problem) {
        NoisyProblem.Weights weights = problem.weights();
        if (weights.q().norm() > 0 && weights.s().norm() == 0) {
            return Optional.empty();
        }
        return Optional.of(new NoisyIterate(problem, problem.zero()))
                .filter(zero -> zero.relativeResidual() <= Rounding.target(problem.order()) && zero.isStabilizing());
    }

    /** An iterate whose gain is stabilizing. */
    public static NoisyIterate find(NoisyProblem problem, Monitor monitor) {
        NoisyProblem observed = withEveryStateWeighted(problem);
        Matrix x = problem.zero();
        double ceiling = Double.POSITIVE_INFINITY;
        boolean atCeiling = false;
        double lastGrowth = Double.NaN;
        for (int step = 0; step < MOST_STEPS; step++) {
            Matrix image = observed.solveWithoutNoise(observed.frozenAt(x), ROUGHLY);
            NoisyIterate iterate = new NoisyIterate(problem, image);
            monitor.step("start", iterate.relativeResidual());
            if (iterate.isStabilizing()) {
                return iterate;
            }
            double growth = image.norm() / x.norm();
            if (atCeiling && growth >= 1 && Math.abs(growth - lastGrowth) <= 0.01 * (growth - 1)) {
                throw tooNoisy(growth);
            }
            lastGrowth = growth;
            ceiling = step == 0 ? LARGEST_GROWTH * Math.max(image.norm(), problem.costOfControl()) : ceiling;
            // The mean keeps the power method from cycling.
            x = atCeiling ? x.plus(1 / growth, image) : image.times(step < PLAIN_STEPS ? 1 : INFLATION);
            atCeiling |= x.norm() >= ceiling;
            x = atCeiling ? x.times(ceiling / x.norm()) : x;
        }
        throw monitor.notConverged(
                "no mean-square stabilizing gain was found in " + MOST_STEPS
                        + " steps, as happens if the noise is near the most that any gain can bear",
                null,
                Double.NaN);
    }

    /** A mode that Q does not see would be left unstable. */
    private static NoisyProblem withEveryStateWeighted(NoisyProblem problem) {
        NoisyProblem.Weights weights = problem.weights();
        double typical = weights.q().norm() > 0
                ? Entries.typicalGain(weights.q())
                : problem.typicalGain() * problem.costOfControl();
        double size = typical > 0 ? 1e-3 * typical : 1;
        Matrix q = weights.q().plus(size, Matrix.identity(problem.order()));
        return problem.with(new NoisyProblem.Weights(q, weights.s(), weights.r()));
    }

    private static NoSolutionException tooNoisy(double growth) {
        return new NoSolutionException(String.format(
                Locale.ROOT,
                "the noise is too strong for any gain to give mean-square stability: the cost grows without bound, by a factor of %.4g a step",
                growth));
    }
}
