package org.mateq.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.Report;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * Chooses the steps and estimates the error. A companion solution with steps of twice the length runs alongside. The
 * distance between the two is the error of a first-order scheme, and three times that of a second-order one, so it
 * still holds where stiffness lowers the order.
 */
final class Integration {
    private static final double DEFAULT_TOLERANCE = 1e-4;
    private static final double FINEST_TRUNCATION = 1e-14;
    private static final int MOST_STEPS = 20_000;
    private static final int MOST_PASSES = 6;
    private static final int FINEST_LEVEL = 50;

    private final DifferentialProblem problem;
    private final Generator generator;
    private final Matrix start;
    private final Schedule schedule;
    private final Monitor monitor;
    private final Splitting splitting;
    private final String name;
    private final double tolerance;
    private final List<Matrix> gains = new ArrayList<>();
    private Matrix z;
    private Matrix companion;
    private double error;
    private int attempts;

    record Result(Matrix z, Matrix gain, List<Matrix> gains, Report report) {}

    private Integration(
            DifferentialProblem problem,
            Schedule schedule,
            SplittingMethod method,
            Generator generator,
            Flows flows,
            Monitor monitor) {
        this.problem = problem;
        this.generator = generator;
        start = generator.allowed(problem.start());
        this.schedule = schedule;
        this.monitor = monitor;
        SplittingMethod chosen = method == SplittingMethod.AUTO ? SplittingMethod.STRANG : method;
        name = Monitor.nameOf(chosen);
        tolerance = monitor.tolerance(DEFAULT_TOLERANCE);
        splitting = new Splitting(problem, chosen, flows);
        z = start;
        companion = z;
    }

    static Result solve(DifferentialProblem problem, Schedule schedule, SplittingMethod method, Monitor monitor) {
        double truncation = Math.max(FINEST_TRUNCATION, 1e-6 * monitor.tolerance(0));
        Generator generator = new Generator(problem.system(), problem.transposed());
        Exponential exponential = Exponential.of(generator, schedule.exponential(), schedule.device());
        try {
            Flows flows = new Flows(problem, generator, exponential, truncation);
            return new Integration(problem, schedule, method, generator, flows, monitor).run();
        } finally {
            exponential.release();
        }
    }

    private Result run() {
        boolean adaptive = schedule.steps() == 0;
        if (adaptive) {
            adapt();
        } else {
            takeEqualSteps();
        }
        String finding = "the estimated relative error is " + Rounding.twoDigits(error);
        if (!(error <= tolerance) && (adaptive || monitor.hasTolerance())) {
            throw monitor.notConverged(finding + ", above " + Rounding.twoDigits(tolerance), z, error);
        }
        if (error > 1e-2 && !adaptive) {
            monitor.warn(finding + "; take more steps, or let them adapt");
        }
        return new Result(z, problem.gain(z, generator), gains, monitor.report(error));
    }

    private void takeEqualSteps() {
        restart();
        double[] stretches = schedule.stretches();
        int[] counts = Arrays.stream(stretches).mapToInt(schedule::stepsIn).toArray();
        int total = Arrays.stream(counts).sum();
        // A single step cannot be doubled, so the companion then takes half steps and has half the error.
        boolean finer = Arrays.stream(counts).anyMatch(count -> count == 1);
        for (int i = 0; i < stretches.length; i++) {
            if (counts[i] > 0) {
                int others = finer ? Math.multiplyExact(2, counts[i]) : counts[i] / 2;
                double h = stretches[i] / counts[i];
                z = splitting.advance(z, h, counts[i], change -> monitor.step("time step", change, total));
                error = Math.max(error, splitting.forgotten(z, h));
                companion = splitting.advance(companion, stretches[i] / others, others);
            }
            arrive(finer ? 2 : 1);
        }
    }

    /** Local errors add up or die out as the plant has it, so their limit is tightened until the global one is met. */
    private void adapt() {
        double local = tolerance / 2;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            restart();
            double h = schedule.horizon() / 4;
            for (double length : schedule.stretches()) {
                h = length == 0 ? h : cross(length, h, local);
                arrive(1);
            }
            if (error <= tolerance) {
                return;
            }
            local *= Math.max(1e-3, Math.pow(0.5 * tolerance / error, 1 + 1.0 / splitting.order()));
        }
    }

    /** Steps are the length over a power of 2, so that they share integrals and factorizations. Returns the last. */
    private double cross(double length, double firstStep, double local) {
        int level = Math.clamp(Math.round(Math.log(length / firstStep) / Math.log(2)), 0, FINEST_LEVEL);
        long done = 0;
        while (done < 1L << level) {
            double h = Math.scalb(length, -level);
            Matrix whole = splitting.advance(z, h, 1);
            Matrix halves = splitting.advance(z, h / 2, 2);
            double difference = Factors.distance(halves, whole);
            if (difference <= local && splitting.forgotten(z, h / 2) > tolerance / 2) {
                difference = Double.POSITIVE_INFINITY;
            }
            if (++attempts > monitor.maxIterations(MOST_STEPS) || level > FINEST_LEVEL) {
                throw monitor.notConverged(
                        "the tolerance " + Rounding.twoDigits(tolerance) + " was not met in " + (attempts - 1)
                                + " steps",
                        z,
                        Double.NaN);
            }
            if (!(difference <= local)) {
                level++;
                done *= 2;
                continue;
            }
            z = halves;
            companion = splitting.advance(companion, h, 1);
            monitor.step("time step", difference);
            done++;
            if (done % 2 == 0 && Math.scalb(difference, splitting.order() + 1) <= local) {
                level--;
                done /= 2;
            }
        }
        return Math.scalb(length, -level);
    }

    private void restart() {
        monitor.begin(name);
        z = start;
        companion = z;
        error = 0;
        attempts = 0;
        gains.clear();
    }

    private void arrive(double errorPerDistance) {
        error = Math.max(error, errorPerDistance * Factors.distance(z, companion));
        if (gains.size() < schedule.times().size()) {
            gains.add(problem.gain(z, generator));
        }
    }
}
