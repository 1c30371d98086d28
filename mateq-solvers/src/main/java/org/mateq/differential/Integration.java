package org.mateq.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;

/**
 * Chooses the steps and estimates the error. A companion solution with steps of twice the length runs alongside. The
 * distance between the two is the error of a first-order scheme, and three times that of a second-order one, so it still holds where stiffness lowers the order. Where the plant may oscillate, the steps of the two
 * are kept out of time with each other, since both could otherwise meet a mode in the same phase.
 */
final class Integration {
    /** The golden section, which no ratio of small whole numbers comes near. */
    private static final double UNEVEN = (3 - Math.sqrt(5)) / 2;

    private static final double SETTLED = 1e-3;
    private static final int FEW_STEPS = 50;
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
    private double normwiseError;
    private int attempts;
    private int mostSteps;

    private boolean complete = true;
    private double largestTrace;
    private double decay;

    Integration(
            DifferentialProblem problem,
            Schedule schedule,
            Generator generator,
            Splitting splitting,
            String name,
            double tolerance,
            Monitor monitor) {
        this.problem = problem;
        this.schedule = schedule;
        this.generator = generator;
        this.splitting = splitting;
        this.name = name;
        this.tolerance = tolerance;
        this.monitor = monitor;
        start = generator.allowed(problem.start());
        z = start;
        companion = start;
    }

    Integration run(int mostSteps) {
        this.mostSteps = mostSteps;
        if (schedule.steps() == 0) {
            adapt();
        } else {
            takeEqualSteps();
        }
        return this;
    }

    Matrix factor() {
        return z;
    }

    List<Matrix> gains() {
        return gains;
    }

    /** The estimated relative error of X, of its rows and of the gain. */
    double error() {
        return Math.max(error, normwiseError);
    }

    double normwiseError() {
        return normwiseError;
    }

    /** Whether the horizon was reached within the limit on steps. */
    boolean isComplete() {
        return complete;
    }

    int attempts() {
        return attempts;
    }

    /** By how much X has shrunk from its largest, at the worst of the times that are wanted. */
    double decay() {
        return decay;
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
                normwiseError = Math.max(normwiseError, splitting.forgotten(z, h));
                companion = advanceCompanion(stretches[i], others);
            }
            arrive(finer ? 2 : 1);
        }
    }

    private Matrix advanceCompanion(double length, int steps) {
        if (steps == 1 || !generator.mayOscillateIn(length / steps)) {
            return splitting.advance(companion, length / steps, steps);
        }
        int first = Math.max(1, (int) Math.round(UNEVEN * steps));
        Matrix part = splitting.advance(companion, UNEVEN * length / first, first);
        return splitting.advance(part, (1 - UNEVEN) * length / (steps - first), steps - first);
    }

    private Matrix inTwoSteps(double h) {
        return generator.mayOscillateIn(h)
                ? splitting.advance(splitting.advance(z, UNEVEN * h, 1), (1 - UNEVEN) * h, 1)
                : splitting.advance(z, h / 2, 2);
    }

    /** The gain, or a row of X, can be small beside X and still be what the user came for. */
    private double distance(Matrix exact, Matrix other) {
        return Math.max(Factors.gradedDistance(exact, other), Factors.gainDistance(exact, other, problem.b()));
    }

    /** Local errors add up or die out as the plant has it, so their limit is tightened until the global one is met. */
    private void adapt() {
        double local = tolerance / 2;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            restart();
            double h = schedule.horizon() / 4;
            for (double length : schedule.stretches()) {
                h = length == 0 || !complete ? h : cross(length, h, local);
                arrive(1);
            }
            if (error() <= tolerance || !complete) {
                return;
            }
            local *= Math.max(1e-3, Math.pow(0.5 * tolerance / error(), 1 + 1.0 / splitting.order()));
        }
    }

    /** Steps are the length over a power of 2, so that they share integrals and factorizations. Returns the last. */
    private double cross(double length, double firstStep, double local) {
        int level = Math.clamp(Math.round(Math.log(length / firstStep) / Math.log(2)), 0, FINEST_LEVEL);
        long done = 0;
        while (done < 1L << level) {
            double h = Math.scalb(length, -level);
            Matrix whole = splitting.advance(z, h, 1);
            Matrix halves = inTwoSteps(h);
            double difference = distance(halves, whole);
            if (difference <= local && splitting.forgotten(z, h / 2) > tolerance / 2) {
                difference = Double.POSITIVE_INFINITY;
            }
            if (attempts == mostSteps || level > FINEST_LEVEL) {
                complete = false;
                return h;
            }
            attempts++;
            if (!(difference <= local)) {
                level++;
                done *= 2;
                continue;
            }
            boolean settled = isSettled(halves, (1L << level) - done);
            z = halves;
            largestTrace = Math.max(largestTrace, z.dot(z));
            Matrix lagging = companion;
            companion = splitting.advance(companion, h, 1);
            monitor.step("time step", difference);
            if (settled && distance(companion, lagging) * ((1L << level) - done) <= SETTLED * tolerance) {
                break;
            }
            done++;
            if (done % 2 == 0 && Math.scalb(difference, splitting.order() + 1) <= local) {
                level--;
                done /= 2;
            }
        }
        return Math.scalb(length, -level);
    }

    /** Whether all the steps that are left would change nothing. That is known only if no mode can grow. */
    private boolean isSettled(Matrix next, long stepsLeft) {
        return stepsLeft > FEW_STEPS
                && attempts % FEW_STEPS == 0
                && problem.terms().isEmpty()
                && generator.isBoundedFor(schedule.horizon())
                && distance(next, z) * stepsLeft <= SETTLED * tolerance;
    }

    private void restart() {
        monitor.begin(name);
        z = start;
        companion = z;
        error = 0;
        normwiseError = 0;
        attempts = 0;
        largestTrace = start.dot(start);
        decay = 1;
        gains.clear();
    }

    private void arrive(double errorPerDistance) {
        error = Math.max(error, errorPerDistance * distance(z, companion));
        normwiseError = Math.max(normwiseError, errorPerDistance * Factors.distance(z, companion));
        decay = Math.max(decay, Rounding.ratio(largestTrace, z.dot(z)));
        if (gains.size() < schedule.times().size()) {
            gains.add(problem.gain(z, generator));
        }
    }
}
