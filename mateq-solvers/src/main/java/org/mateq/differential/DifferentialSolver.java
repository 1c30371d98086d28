package org.mateq.differential;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.Report;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;

/** Scales a differential equation, and integrates it with a truncation that its growth and decay allow. */
final class DifferentialSolver {
    private static final double DEFAULT_TOLERANCE = 1e-4;
    private static final double USUAL_TRUNCATION = 1e-14;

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
        Optional<Units> units = users.units();
        DifferentialSolver solver =
                new DifferentialSolver(units.map(users::in).orElse(users), schedule, method, monitor);
        Integration run = solver.integrate();
        Matrix z =
                units.map(scaled -> run.factor().scaledRows(scaled.equations())).orElse(run.factor());
        UnaryOperator<Matrix> usersGain =
                gain -> units.map(scaled -> gain.scaledColumns(Units.inverse(scaled.states())))
                        .orElse(gain);
        Report report = solver.judge(run, z);
        return new Result(
                units.isPresent() ? Factors.spectralOfGraded(z) : Factors.spectral(z),
                usersGain.apply(solver.problem.gain(run.factor(), solver.generator)),
                run.gains().stream().map(usersGain).toList(),
                report);
    }

    /** What a truncation drops may grow, or be all that is left once the rest has decayed. */
    private Integration integrate() {
        Exponential exponential = Exponential.of(generator, schedule.exponential(), schedule.device());
        try {
            double growth = growth(exponential);
            Integration run = integrate(exponential, truncationFor(growth));
            double needed = truncationFor(growth * run.decay());
            return needed < 0.01 * truncationFor(growth) ? integrate(exponential, needed) : run;
        } finally {
            exponential.release();
        }
    }

    private Integration integrate(Exponential exponential, double truncation) {
        Splitting splitting = new Splitting(problem, method, new Flows(problem, generator, exponential, truncation));
        return new Integration(problem, schedule, generator, splitting, Monitor.nameOf(method), tolerance, monitor)
                .run();
    }

    private double truncationFor(double magnification) {
        double usual = Math.max(USUAL_TRUNCATION, 1e-6 * monitor.tolerance(0));
        return Math.clamp(1e-4 * tolerance / Math.max(1, magnification), FINEST_TRUNCATION, usual);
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
                    "the tolerance " + Rounding.twoDigits(tolerance) + " was not met in " + run.attempts() + " steps",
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
