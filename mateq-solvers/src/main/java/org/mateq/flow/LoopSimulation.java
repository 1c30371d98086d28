package org.mateq.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mateq.flow.ThreeStageRule.Step;
import org.mateq.internal.Monitor;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.LargePencil;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/**
 * One run of a closed loop. Between two samples, the steps are halved as often as the tolerance demands of the velocity
 * and of the concentration, each by its own size. Their errors are carried along, to show what they add up to.
 */
final class LoopSimulation {
    private static final double DEFAULT_TOLERANCE = 1e-4;

    /** The error of a sample may be so many times that of a step. */
    private static final double ACCUMULATION = 100;

    private static final double NOTABLE_DIVERGENCE = 1e-6;
    private static final int DEEPEST_LEVEL = 50;
    private static final int MOST_STEPS = 10_000;

    /** A signal below this share of the terms that it is made of is judged against that share. */
    private static final double LEAST_SIGNAL = 1e-4;

    private final Blocks system;
    private final Matrix gain;
    private final Monitor monitor;
    private final LargePencil loop;
    private final ThreeStageRule rule;
    private final int intervals;

    /** Where the velocity and any concentration begin and end among the states. */
    private final int[] fields;

    LoopSimulation(Blocks system, int velocityOrder, Matrix gain, double duration, int intervals, Monitor monitor) {
        Require.memory((4.0 * gain.columns() + 40) * intervals, "a simulation with " + intervals + " samples");
        this.system = system;
        this.gain = gain;
        this.intervals = intervals;
        this.monitor = monitor;
        fields = IntStream.of(0, velocityOrder, gain.columns()).distinct().toArray();
        loop = LargePencil.of(system.plant().withUpdate(system.b().times(-1), gain.adjoint()));
        rule = new ThreeStageRule(loop, duration / intervals);
    }

    Transient run(Matrix x0) {
        double tolerance = monitor.tolerance(DEFAULT_TOLERANCE);
        double tolerable = ACCUMULATION * tolerance;
        Matrix start = admissible(x0);
        Pass pass = new Pass(start, tolerance);
        if (pass.error() > tolerable) {
            // The error of a sample goes with the power 3/4 of that of a step.
            pass = new Pass(start, tolerance * Math.max(1e-4, Math.pow(0.3 * tolerable / pass.error(), 4.0 / 3)));
        }
        List<Matrix> states = pass.states;
        Matrix all = Matrix.sideBySide(states);
        Transient.Samples samples = new Transient.Samples(
                Matrix.generate(states.size(), 1, (k, _) -> k * rule.length(0)),
                all,
                Matrix.generate(states.size(), 1, (k, _) -> rule.norm(states.get(k))),
                gain.times(all).times(-1).adjoint(),
                system.c().times(all).adjoint());
        return new Transient(
                samples, pass.inputEnergy, pass.outputEnergy, monitor.report(pass.worstStep, pass.error(), tolerable));
    }

    private Matrix admissible(Matrix x0) {
        Matrix projected = loop.factor(Complex.of(0), Complex.of(1)).solve(loop.timesE(x0));
        if (rule.norm(projected.minus(x0)) > NOTABLE_DIVERGENCE * rule.norm(x0)) {
            monitor.warn("x0 violates the constraint G'z = 0, so the simulation starts from its projection");
        }
        return projected;
    }

    /** The whole time, at one tolerance for the steps. */
    private final class Pass {
        final List<Matrix> states = new ArrayList<>();
        final List<Matrix> drifts = new ArrayList<>();
        final double tolerance;
        final double[] largest = new double[fields.length - 1];
        int level;
        double worstStep;
        double inputEnergy;
        double outputEnergy;

        Pass(Matrix start, double tolerance) {
            this.tolerance = tolerance;
            monitor.begin("sdirk");
            states.add(start);
            drifts.add(start.times(0));
            for (int k = 0; k < intervals; k++) {
                addSample();
                monitor.step("time", worstStep, intervals);
            }
        }

        /** The largest error of a field, an input or an output, over the largest size that it takes. */
        double error() {
            Matrix signals = system.c().above(gain);
            Matrix all = Matrix.sideBySide(states);
            Matrix values = signals.times(all);
            Matrix terms = signals.abs().times(all.abs());
            Matrix errors = signals.times(Matrix.sideBySide(drifts));
            double error = Rounding.EPSILON * intervals;
            for (int i = 0; i < signals.rows(); i++) {
                double size = Math.max(
                        values.rowRange(i, i + 1).maxNorm(),
                        LEAST_SIGNAL * terms.rowRange(i, i + 1).maxNorm());
                error = Math.max(error, Rounding.ratio(errors.rowRange(i, i + 1).maxNorm(), size));
            }
            for (int field = 0; field < largest.length; field++) {
                for (Matrix drift : drifts) {
                    error = Math.max(error, Rounding.ratio(norm(drift, field), largest[field]));
                }
            }
            return error;
        }

        private void addSample() {
            Matrix x = states.getLast();
            Matrix drift = drifts.getLast();
            long stepsLeft = 1L << level;
            for (int tries = 0; stepsLeft > 0; tries++) {
                Parallel.stopIfInterrupted();
                if (level > DEEPEST_LEVEL || tries == monitor.maxIterations(MOST_STEPS)) {
                    throw new Breakdown("the simulation needs more than " + tries
                            + " steps between two samples; take more samples, or a shorter time");
                }
                Step step = rule.step(x, drift, level);
                double error = errorOf(step, x);
                if (error > tolerance) {
                    int halvings = error > 64 * tolerance ? 3 : 1;
                    level += halvings;
                    stepsLeft <<= halvings;
                    continue;
                }
                worstStep = Math.max(worstStep, error);
                inputEnergy += energy(gain, x, step);
                outputEnergy += energy(system.c(), x, step);
                x = step.end();
                drift = step.drift();
                stepsLeft--;
                if (error < tolerance / 12 && level > 0 && stepsLeft % 2 == 0) {
                    level--;
                    stepsLeft /= 2;
                }
            }
            states.add(x);
            drifts.add(drift);
            Arrays.setAll(largest, field -> Math.max(largest[field], norm(states.getLast(), field)));
        }

        private double errorOf(Step step, Matrix x) {
            double worst = 0;
            for (int field = 0; field < largest.length; field++) {
                double size = norm(x, field);
                largest[field] = Math.max(largest[field], size);
                if (largest[field] == 0) {
                    // A field that starts from nothing has no size yet. Its first error is carried along like any
                    // other.
                    continue;
                }
                // Both step lengths may skip a fast transient alike, which then shows as a bend. This term is of the
                // third order.
                double bend = norm(x.plus(step.end()).plus(-2, step.middle()), field);
                double skipped = bend == 0 ? 0 : 0.05 * bend * Math.sqrt(bend / Math.max(size, bend));
                // A field that has all but vanished need not be followed closely.
                double error = Math.max(norm(step.error(), field), skipped);
                worst = Math.max(worst, Rounding.ratio(error, Math.max(size, Rounding.EPSILON * largest[field])));
            }
            return worst;
        }

        private double norm(Matrix x, int field) {
            return rule.norm(x, fields[field], fields[field + 1]);
        }

        /** Simpson's rule for the integral of {@code |rows x|^2} over the step. */
        private double energy(Matrix rows, Matrix start, Step step) {
            Matrix values = rows.times(Matrix.sideBySide(List.of(start, step.middle(), step.end())));
            return rule.length(level) / 6 * values.dot(values.scaledColumns(new double[] {1, 4, 1}));
        }
    }
}
