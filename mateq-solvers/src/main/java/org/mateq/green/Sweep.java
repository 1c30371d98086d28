package org.mateq.green;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.Cluster;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Parallel;

/** Solves at independent energies side by side. One that fails gives NaN and a warning, and spares the others. */
final class Sweep {
    private final EnergyJob job;
    private final double[] energies;
    private final AtomicReferenceArray<@Nullable Point> results;
    private final List<Point> reported = new ArrayList<>();

    /** What is kept of one energy. */
    record Point(
            double channels,
            double density,
            double transmission,
            double residual,
            double error,
            String method,
            List<String> warnings,
            @Nullable RuntimeException failure)
            implements Serializable {

        static Point of(LeadSolution source, LeadSolution drain, double transmission) {
            return new Point(
                    source.channels(),
                    source.densityOfStates(),
                    transmission,
                    Math.max(source.report().residual(), drain.report().residual()),
                    Math.max(
                            source.report().errorEstimate().orElseThrow(),
                            drain.report().errorEstimate().orElseThrow()),
                    source.report().method(),
                    Stream.of(source, drain)
                            .flatMap(each -> each.report().warnings().stream())
                            .distinct()
                            .toList(),
                    null);
        }

        static Point failed(RuntimeException failure) {
            double none = Double.NaN;
            return new Point(none, none, none, none, none, "", List.of("no result: " + failure.getMessage()), failure);
        }
    }

    private Sweep(EnergyJob job) {
        this.job = job;
        energies = job.energies();
        results = new AtomicReferenceArray<>(energies.length);
    }

    static Sweep of(EnergyJob.Subject subject, double[] energies, GreenMethod method, Options options) {
        Lead.requireFinite("energy", energies);
        return new Sweep(new EnergyJob(subject, method, energies.clone(), options));
    }

    Spectrum here() {
        long caller = Thread.currentThread().threadId();
        return Monitor.run(job.options(), monitor -> {
            IntFunction<Point> solver = job.prepare();
            Parallel.forEach(energies.length, k -> {
                results.set(k, solver.apply(k));
                if (Thread.currentThread().threadId() == caller) {
                    reportFinished(monitor);
                }
            });
            reportFinished(monitor);
            return conclude(monitor);
        });
    }

    Spectrum on(Cluster cluster) {
        return Monitor.run(job.options(), monitor -> {
            cluster.run(job, energies.length, (point, k) -> {
                results.set(k, point);
                reportFinished(monitor);
            });
            return conclude(monitor);
        });
    }

    private void reportFinished(Monitor monitor) {
        while (reported.size() < energies.length) {
            Point point = results.get(reported.size());
            if (point == null) {
                return;
            }
            reported.add(point);
            monitor.step("energies", point.residual, energies.length);
        }
    }

    private Spectrum conclude(Monitor monitor) {
        List<Point> solved =
                reported.stream().filter(point -> point.failure == null).toList();
        RuntimeException firstFailure = reported.getFirst().failure;
        if (solved.isEmpty() && firstFailure != null) {
            throw firstFailure;
        }
        Map<String, List<Double>> places = new TreeMap<>();
        for (int k = 0; k < energies.length; k++) {
            for (String warning : reported.get(k).warnings) {
                places.computeIfAbsent(warning, _ -> new ArrayList<>()).add(energies[k]);
            }
        }
        places.forEach((warning, where) -> monitor.warn("at E = " + Complex.of(where.getFirst())
                + (where.size() > 1 ? " and " + (where.size() - 1) + " more" : "") + ", " + warning));
        Map<String, Integer> uses = new TreeMap<>();
        solved.forEach(point -> uses.merge(point.method, 1, Integer::sum));
        String usual =
                Collections.max(uses.entrySet(), Map.Entry.comparingByValue()).getKey();
        monitor.resume(new Monitor.Trail(usual, monitor.trail().history()));
        double residual = solved.stream().mapToDouble(Point::residual).max().orElse(0);
        double error = solved.stream().mapToDouble(Point::error).max().orElse(0);
        // Each energy has given its own warning.
        return new Spectrum(energies, List.copyOf(reported), monitor.report(residual, error, Double.POSITIVE_INFINITY));
    }
}
