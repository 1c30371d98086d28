package org.mateq.cli.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.mateq.cli.output.Summary;
import org.mateq.cli.output.Terminal;

/** The result of a batch, for a person and for a script. */
record BatchSummary(String solver, List<Row> rows, List<String> warnings, Path output, double seconds) {

    record Row(Problem problem, Fate fate) {
        /** A failure leaves an earlier result alone, and the user must know that it no longer answers the problem. */
        boolean isStale() {
            return fate instanceof Fate.Failed && Files.isRegularFile(problem.result());
        }

        List<String> warnings() {
            return switch (fate) {
                case Fate.Solved solved -> solved.warnings();
                case Fate.Skipped skipped -> skipped.warnings();
                case Fate.Failed _ ->
                    isStale() ? List.of(problem.result() + " is left as it was, and is not its result") : List.of();
            };
        }

        Map<String, Object> fields() {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("problem", problem.name());
            fields.put(
                    "state",
                    switch (fate) {
                        case Fate.Solved _ -> "solved";
                        case Fate.Skipped _ -> "skipped";
                        case Fate.Failed _ -> "failed";
                    });
            if (fate instanceof Fate.Failed failed) {
                fields.put("error", failed.error());
                fields.put("status", failed.status());
            } else {
                fields.put("output", problem.result().toString());
            }
            if (fate instanceof Fate.Solved solved) {
                solved.facts().forEach(fields::putIfAbsent);
            }
            fields.put("warnings", warnings());
            return fields;
        }
    }

    /** That of the first problem that failed, if any did. */
    int status() {
        return those(Fate.Failed.class)
                .mapToInt(Fate.Failed::status)
                .findFirst()
                .orElse(0);
    }

    /** Each problem that failed or warned has a line on standard error, as it would have alone. */
    void showOn(Terminal terminal) {
        if (!terminal.isJson()) {
            warnings.forEach(terminal::warn);
        }
        for (Row row : rows) {
            if (row.fate() instanceof Fate.Failed failed) {
                terminal.complain(row.problem().name() + ": " + failed.error(), failed.trace());
            }
            if (!terminal.isJson()) {
                row.warnings().forEach(warning -> terminal.warn(row.problem().name() + ": " + warning));
            }
        }
        terminal.show(fields(), lines());
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("solver", solver);
        fields.put("solved", count(Fate.Solved.class));
        fields.put("skipped", count(Fate.Skipped.class));
        fields.put("failed", count(Fate.Failed.class));
        fields.put("warnings", warnings);
        fields.put("seconds", seconds);
        fields.put("problems", rows.stream().map(Row::fields).toList());
        if (status() != 0) {
            fields.put("error", count(Fate.Failed.class) + " of " + rows.size() + " problems failed");
        }
        return fields;
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(Summary.labelled("problems", rows.size() + " for " + solver));
        lines.add(Summary.labelled("solved", count(Fate.Solved.class)));
        lines.add(Summary.labelled("skipped", count(Fate.Skipped.class)));
        lines.add(Summary.labelled("failed", count(Fate.Failed.class)));
        those(Fate.Solved.class)
                .map(Fate.Solved::residual)
                .max(Double::compare)
                .ifPresent(worst ->
                        lines.add(Summary.labelled("worst residual", String.format(Locale.ROOT, "%.3g", worst))));
        lines.add(Summary.labelled("seconds", String.format(Locale.ROOT, "%.3f", seconds)));
        if (count(Fate.Failed.class) < rows.size()) {
            lines.add(Summary.labelled("outputs", "a file for each problem in " + output));
        }
        return lines;
    }

    private long count(Class<? extends Fate> kind) {
        return those(kind).count();
    }

    private <F extends Fate> Stream<F> those(Class<F> kind) {
        return rows.stream().map(Row::fate).filter(kind::isInstance).map(kind::cast);
    }
}
