package org.mateq.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.NotConvergedException;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.system.LinearSystem;

/** Scales a differential equation, and integrates it with a truncation that its growth and decay allow. */
final class DifferentialSolver {
    private static final double DEFAULT_TOLERANCE = 1e-4;
    private static final int MOST_STEPS = 20_000;
    private static final double USUAL_TRUNCATION = 1e-14;

    /** Up to this order, faint rows are worth a second integration. */
    private static final int SMALL = 40;

    private static final double FAINTEST_ROW = 1e-10;

    /** The square of the rounding in a factor. */
    private static final double FINEST_TRUNCATION = 1e-30;

    private final DifferentialProblem problem;
    private final Schedule schedule;
    private final SplittingMethod method;
    private final Monitor monitor;
    private final Generator generator;
    private final double tolerance;

    /** X(T), its gain, and the gains at the times that were asked for, in the user's units. */
    record Result(Factors.Spectral x, Matrix gain, List<Matrix> gains, Report report) {}

    private DifferentialSolver(
            DifferentialProblem problem, Schedule schedule, SplittingMethod method, Monitor monitor) {
        this.problem = problem;
        this.schedule = schedule;
        this.method = method == SplittingMethod.AUTO ? SplittingMethod.STRANG : method;
        this.monitor = monitor;
        generator = new Generator(problem.system(), problem.transposed());
        tolerance = monitor.tolerance(DEFAULT_TOLERANCE);
    }

    static Result solve(DifferentialProblem users, Schedule schedule, SplittingMethod method, Monitor monitor) {
        Optional<Units> units = users.units(schedule.horizon());
        DifferentialSolver solver =
                new DifferentialSolver(units.map(users::in).orElse(users), schedule, method, monitor);
        Integration run = solver.integrate(monitor.maxIterations(MOST_STEPS));
        Result first = solver.result(run, units);
        Optional<Units> evened = solver.evened(run)
                .map(further -> units.map(own -> own.then(further)).orElse(further));
        if (evened.isEmpty()) {
            return first;
        }
        try {
            DifferentialSolver again = new DifferentialSolver(users.in(evened.get()), schedule, method, monitor);
            return again.result(
                    again.integrate(Math.min(monitor.maxIterations(MOST_STEPS), 1000 + 10 * run.attempts())), evened);
        } catch (NotConvergedException | Breakdown mereRounding) {
            return first;
        }
    }

    /** The units in which a small X has rows of one size, if some of them were too faint to be judged. */
    private Optional<Units> evened(Integration run) {
        LinearSystem system = problem.system();
        if (schedule.steps() > 0
                || system.order() > SMALL
                || system.dynamics().isPresent()
                || system.constraint().columns() > 0) {
            return Optional.empty();
        }
        double[] rows = Entries.rowNorms(run.factor());
        double largest = Vectors.largest(rows);
        double[] shares = Arrays.stream(rows)
                .map(row -> Units.rounded(Math.max(row / largest, FAINTEST_ROW)))
                .toArray();
        return Optional.of(new Units(shares, Units.inverse(shares)))
                .filter(units -> units.spread() > 1 / Factors.LEAST_ROW);
    }

    private Result result(Integration run, Optional<Units> units) {
        Matrix z =
                units.map(scaled -> run.factor().scaledRows(scaled.equations())).orElse(run.factor());
        UnaryOperator<Matrix> usersGain =
                gain -> units.map(scaled -> gain.scaledColumns(Units.inverse(scaled.states())))
                        .orElse(gain);
        Report report = judge(run, z);
        return new Result(
                units.isPresent() ? Factors.spectralOfGraded(z) : Factors.spectral(z),
                usersGain.apply(problem.gain(run.factor(), generator)),
                run.gains().stream().map(usersGain).toList(),
                report);
    }

    /** What a truncation drops may grow, or be all that is left once the rest has decayed. */
    private Integration integrate(int mostSteps) {
        Exponential exponential = Exponential.of(generator, schedule.exponential(), schedule.device());
        try {
            double growth = growth(exponential);
            Integration run = integrate(exponential, truncationFor(growth), mostSteps);
            double needed = truncationFor(growth * run.decay());
            return needed < 0.01 * truncationFor(growth) ? integrate(exponential, needed, mostSteps) : run;
        } finally {
            exponential.release();
        }
    }

    private Integration integrate(Exponential exponential, double truncation, int mostSteps) {
        Splitting splitting = new Splitting(problem, method, new Flows(problem, generator, exponential, truncation));
        return new Integration(problem, schedule, generator, splitting, Monitor.nameOf(method), tolerance, monitor)
                .run(mostSteps);
    }

    private double truncationFor(double magnification) {
        // What is dropped must not show in the least row that is judged.
        double usual =
                monitor.hasTolerance() ? 1e-3 * tolerance * Factors.LEAST_ROW * Factors.LEAST_ROW : USUAL_TRUNCATION;
        return Math.clamp(
                1e-4 * tolerance / Math.max(1, magnification), FINEST_TRUNCATION, Math.max(FINEST_TRUNCATION, usual));
    }

    /** About the most that the linear part can magnify X before the horizon. */
    private double growth(Exponential exponential) {
        if (generator.isBoundedFor(schedule.horizon())) {
            return 1;
        }
        Matrix probe = generator.allowed(Entries.probe(problem.system().order(), 2));
        try {
            double grown = exponential
                    .apply(probe, schedule.horizon(), new double[] {1e-2, 1e-2})
                    .norm();
            return Double.isNaN(grown) ? Double.POSITIVE_INFINITY : grown * grown;
        } catch (Breakdown overflow) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** With steps of the user's choosing and no tolerance, only a large error is worth a word. */
    private Report judge(Integration run, Matrix z) {
        double error = run.error();
        boolean adaptive = schedule.steps() == 0;
        String finding = "the estimated relative error is " + Rounding.twoDigits(error);
        if (!run.isComplete()) {
            throw monitor.notConverged(
                    "the tolerance " + Rounding.twoDigits(tolerance) + " was not met in " + run.attempts()
                            + " steps; a splitting needs steps as short as the fastest mode of the loop, so loosen the tolerance or allow more",
                    z,
                    Double.NaN);
        }
        if (!(error <= tolerance) && (adaptive || monitor.hasTolerance())) {
            throw monitor.notConverged(finding + ", above " + Rounding.twoDigits(tolerance), z, error);
        }
        if (error > 1e-2 && !adaptive) {
            monitor.warn(finding + "; take more steps, or let them adapt");
        }
        return monitor.report(run.normwiseError(), error + USUAL_TRUNCATION * 100, Double.POSITIVE_INFINITY);
    }
}
