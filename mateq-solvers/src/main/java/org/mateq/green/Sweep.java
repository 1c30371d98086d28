package org.mateq.green;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.kernel.Parallel;

/** Solves at independent energies side by side. One that fails gives NaN and a warning, and spares the others. */
final class Sweep {
    private final double[] energies;
    private final Monitor monitor;
    private final AtomicReferenceArray<@Nullable Point> results;
    private final List<Point> reported = new ArrayList<>();

    /** What is kept of one energy. */
    record Point(
            double channels,
            double density,
            double transmission,
            double residual,
            String method,
            List<String> warnings,
            @Nullable RuntimeException failure) {

        static Point of(LeadSolution source, LeadSolution drain, double transmission) {
            return new Point(
                    source.channels(),
                    source.densityOfStates(),
                    transmission,
                    Math.max(source.report().residual(), drain.report().residual()),
                    source.report().method(),
                    Stream.of(source, drain)
                            .flatMap(each -> each.report().warnings().stream())
                            .distinct()
                            .toList(),
                    null);
        }

        static Point failed(RuntimeException failure) {
            double none = Double.NaN;
            return new Point(none, none, none, none, "", List.of("no result: " + failure.getMessage()), failure);
        }
    }

    interface Task {
        Point at(double energy, Options options);
    }

    private Sweep(double[] energies, Monitor monitor) {
        this.energies = energies;
        this.monitor = monitor;
        results = new AtomicReferenceArray<>(energies.length);
    }

    static Spectrum run(double[] energies, Options options, Task task) {
        Lead.requireFinite("energy", energies);
        Options quiet = options.withListener(_ -> {});
        return Monitor.run(options, monitor -> new Sweep(energies.clone(), monitor).run(task, quiet));
    }

    private Spectrum run(Task task, Options quiet) {
        long caller = Thread.currentThread().threadId();
        Parallel.forEach(energies.length, k -> {
            try {
                results.set(k, task.at(energies[k], quiet.withThreads(Parallel.threads())));
            } catch (NoSolutionException | NotConvergedException failure) {
                results.set(k, Point.failed(failure));
            }
            if (Thread.currentThread().threadId() == caller) {
                reportFinished();
            }
        });
        reportFinished();
        return conclude();
    }

    private void reportFinished() {
        while (reported.size() < energies.length) {
            Point point = results.get(reported.size());
            if (point == null) {
                return;
            }
            reported.add(point);
            monitor.step("energies", point.residual, energies.length);
        }
    }

    private Spectrum conclude() {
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
        return new Spectrum(energies, List.copyOf(reported), monitor.report(residual));
    }
}
