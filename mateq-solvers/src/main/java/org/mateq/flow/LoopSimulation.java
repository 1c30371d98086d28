package org.mateq.flow;

import java.util.ArrayList;
import java.util.List;
import org.mateq.flow.TwoStageRule.Step;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/** One run of a closed loop. Between two samples, the steps are halved as often as the tolerance demands. */
final class LoopSimulation {
    private static final double DEFAULT_TOLERANCE = 1e-4;
    private static final double NOTABLE_DIVERGENCE = 1e-6;
    private static final int DEEPEST_LEVEL = 50;
    private static final int MOST_STEPS = 10_000;

    private final Blocks system;
    private final Matrix gain;
    private final Monitor monitor;
    private final LargePencil loop;
    private final TwoStageRule rule;
    private final int intervals;

    private int level;
    private double largest;
    private double worstError;
    private double inputEnergy;
    private double outputEnergy;

    LoopSimulation(Blocks system, Matrix gain, double duration, int intervals, Monitor monitor) {
        Require.memory((2.0 * gain.columns() + 40) * intervals, "a simulation with " + intervals + " samples");
        this.system = system;
        this.gain = gain;
        this.intervals = intervals;
        this.monitor = monitor;
        loop = LargePencil.of(system.plant().withUpdate(system.b().times(-1), gain.adjoint()));
        rule = new TwoStageRule(loop, duration / intervals);
    }

    Transient run(Matrix x0) {
        monitor.begin("sdirk");
        List<Matrix> states = new ArrayList<>(List.of(admissible(x0)));
        for (int k = 0; k < intervals; k++) {
            states.add(nextSample(states.getLast()));
            monitor.step("time", worstError, intervals);
        }
        Matrix all = Matrix.sideBySide(states);
        Transient.Samples samples = new Transient.Samples(
                Matrix.generate(states.size(), 1, (k, _) -> k * rule.length(0)),
                all,
                Matrix.generate(states.size(), 1, (k, _) -> rule.norm(states.get(k))),
                gain.times(all).times(-1).adjoint(),
                system.c().times(all).adjoint());
        return new Transient(samples, inputEnergy, outputEnergy, monitor.report(worstError));
    }

    private Matrix admissible(Matrix x0) {
        Matrix projected = loop.factor(Complex.of(0), Complex.of(1)).solve(loop.timesE(x0));
        if (projected.minus(x0).norm() > NOTABLE_DIVERGENCE * x0.norm()) {
            monitor.warn("x0 violates the constraint G'z = 0, so the simulation starts from its projection");
        }
        return projected;
    }

    private Matrix nextSample(Matrix start) {
        double tolerance = monitor.tolerance(DEFAULT_TOLERANCE);
        Matrix x = start;
        long stepsLeft = 1L << level;
        for (int tries = 0; stepsLeft > 0; tries++) {
            Parallel.stopIfInterrupted();
            if (level > DEEPEST_LEVEL || tries == monitor.maxIterations(MOST_STEPS)) {
                throw new Breakdown("the simulation needs more than " + tries
                        + " steps between two samples; take more samples, or a shorter time");
            }
            double size = rule.norm(x);
            largest = Math.max(largest, size);
            Step step = rule.step(x, level);
            // A state that has all but vanished need not be followed closely.
            double error = Rounding.ratio(step.error(), Math.max(size, Rounding.EPSILON * largest));
            if (error > tolerance) {
                int halvings = error > 64 * tolerance ? 3 : 1;
                level += halvings;
                stepsLeft <<= halvings;
                continue;
            }
            worstError = Math.max(worstError, error);
            inputEnergy += energy(gain, x, step);
            outputEnergy += energy(system.c(), x, step);
            x = step.end();
            stepsLeft--;
            if (error < tolerance / 12 && level > 0 && stepsLeft % 2 == 0) {
                level--;
                stepsLeft /= 2;
            }
        }
        return x;
    }

    /** Simpson's rule for the integral of {@code |rows x|^2} over the step. */
    private double energy(Matrix rows, Matrix start, Step step) {
        Matrix values = rows.times(Matrix.sideBySide(List.of(start, step.middle(), step.end())));
        return rule.length(level) / 6 * values.dot(values.scaledColumns(new double[] {1, 4, 1}));
    }
}
