package org.mateq.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.Progress;
import org.mateq.Report;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/** Accompanies one solve: applies the options, keeps the history and warnings, and writes the report. */
public final class Monitor {
    private final Options options;
    private final List<Progress> history = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String method = "none";

    private record Step(String stage, int iteration, double error, int total) implements Progress {}

    private record Account(
            String method, double residual, OptionalDouble errorEstimate, List<Progress> history, List<String> warnings)
            implements Report {
        @Override
        public String toString() {
            StringBuilder line =
                    new StringBuilder(method + " in " + iterations() + (iterations() == 1 ? " step" : " steps"));
            line.append(", residual ").append(Rounding.twoDigits(residual));
            errorEstimate.ifPresent(error -> line.append(", estimated error ").append(Rounding.twoDigits(error)));
            warnings.forEach(warning -> line.append("; warning: ").append(warning));
            return line.toString();
        }
    }

    private Monitor(Options options) {
        this.options = options;
    }

    /** Runs a solver under the options. A numerical breakdown that it does not handle is a failure to converge. */
    public static <T> T run(Options options, Function<Monitor, T> solver) {
        Monitor monitor = new Monitor(options);
        Parallel.stopIfInterrupted();
        try {
            return Parallel.withThreads(options.threads().orElse(Parallel.threads()), () -> solver.apply(monitor));
        } catch (Breakdown breakdown) {
            throw monitor.notConverged(breakdown.getMessage(), null, Double.NaN);
        }
    }

    /** A monitor for inner iterations, whose steps nobody is told of. */
    public static Monitor silent() {
        return new Monitor(Options.defaults());
    }

    /** A method as reports and the command line spell it. */
    public static String nameOf(Enum<?> method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Starts a method afresh, and forgets the steps of any before it. */
    public void begin(String name) {
        method = name;
        history.clear();
    }

    /** A method's name and steps, put aside while another is tried. */
    public record Trail(String method, List<Progress> history) {}

    public Trail trail() {
        return new Trail(method, List.copyOf(history));
    }

    /** Makes the report speak of an earlier method again. */
    public void resume(Trail trail) {
        begin(trail.method());
        history.addAll(trail.history());
    }

    public void step(String stage, double error) {
        step(stage, error, 0);
    }

    /** One of a known number of steps. */
    public void step(String stage, double error, int total) {
        Step step = new Step(stage, history.size() + 1, error, total);
        history.add(step);
        options.listener().accept(step);
        Parallel.stopIfInterrupted();
    }

    public void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    public double tolerance(double unlessSet) {
        return options.tolerance().orElse(unlessSet);
    }

    public boolean hasTolerance() {
        return options.tolerance().isPresent();
    }

    public int maxIterations(int unlessSet) {
        return options.maxIterations().orElse(unlessSet);
    }

    /** Whether the candidate may be returned, if nothing better is found. */
    public boolean isUsable(Candidate<?> candidate) {
        return candidate.relativeResidual() <= tolerance(Rounding.USABLE_RESIDUAL)
                || (!hasTolerance() && candidate.isAtRoundingLevel());
    }

    /** The report on an answer that the judge has accepted. */
    public Report report(Judgement judgement) {
        double residual = judgement.residual();
        judgement.warnings().forEach(this::warn);
        if (judgement.errorEstimate().isPresent()) {
            return report(residual, judgement.errorEstimate().getAsDouble());
        }
        if (residual > tolerance(1e-10)) {
            warn("rounding keeps the relative residual at " + Rounding.twoDigits(residual)
                    + ", so the problem is ill-conditioned or badly scaled");
        }
        return report(residual);
    }

    /** Fails unless the residual meets the tolerance, or is usable if none is set. */
    public void requireUsable(double residual, @Nullable Matrix lastIterate) {
        if (!(residual <= tolerance(Rounding.USABLE_RESIDUAL))) {
            throw notConverged(shortfall(residual), lastIterate, residual);
        }
    }

    /** The report on an answer that is not one matrix, whose residual must be usable. */
    public Report conclude(double residual) {
        requireUsable(residual, null);
        return report(residual);
    }

    /** Why an answer with this residual is not usable. */
    public String shortfall(double residual) {
        return Double.isFinite(residual)
                ? "the relative residual stopped at " + Rounding.twoDigits(residual) + ", above "
                        + Rounding.twoDigits(tolerance(Rounding.USABLE_RESIDUAL))
                : "the computation overflowed the range of double precision";
    }

    public Report report(double residual) {
        return new Account(method, residual, OptionalDouble.empty(), List.copyOf(history), List.copyOf(warnings));
    }

    /** The report on an answer with this estimated relative error, which the user is warned of if it is large. */
    public Report report(double residual, double errorEstimate) {
        return report(residual, errorEstimate, tolerableError());
    }

    /** The same for a solver that has a default tolerance of its own. */
    public Report report(double residual, double errorEstimate, double tolerable) {
        double error = Double.isNaN(errorEstimate) ? Double.POSITIVE_INFINITY : errorEstimate;
        if (error > tolerable) {
            warn(warningOf(error));
        }
        return new Account(method, residual, OptionalDouble.of(error), List.copyOf(history), List.copyOf(warnings));
    }

    static String warningOf(double error) {
        return error < 1
                ? "the estimated relative error is " + Rounding.twoDigits(error)
                : "the answer may have no correct digit";
    }

    /** The largest relative error that needs no warning. */
    public double tolerableError() {
        return Math.max(Rounding.TOLERABLE_ERROR, tolerance(0));
    }

    public NotConvergedException notConverged(String cause, @Nullable Matrix lastIterate, double residual) {
        return new NotConvergedException(cause, lastIterate, report(residual));
    }
}
