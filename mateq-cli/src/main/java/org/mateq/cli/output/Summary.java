package org.mateq.cli.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mateq.cli.input.Inputs;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** The result of a command as lines for a person. */
public final class Summary {
    private Summary() {}

    static List<String> lines(Outcome outcome, List<Inputs.Used> inputs, double seconds, @Nullable Path written) {
        List<String> lines = new ArrayList<>();
        Map<String, StringJoiner> byOrigin = new LinkedHashMap<>();
        for (Inputs.Used input : inputs) {
            byOrigin.computeIfAbsent(input.origin(), _ -> new StringJoiner(", "))
                    .add(named(input.name(), input.matrix()));
        }
        byOrigin.forEach((origin, names) -> lines.add(labelled("inputs", names + " from " + origin)));
        outcome.facts()
                .forEach((name, value) -> shown(value).ifPresent(text -> lines.add(labelled(inWords(name), text))));
        lines.add(labelled("seconds", format("%.3f", seconds)));

        StringJoiner outputs = new StringJoiner(", ");
        outcome.outputs().forEach((name, matrix) -> outputs.add(named(name, matrix)));
        if (outputs.length() > 0) {
            boolean allShown = outcome.outputs().values().stream().allMatch(Summary::isSmall);
            String fate = written != null ? " written to " + written : allShown ? "" : " (-o FILE saves them)";
            lines.add(labelled("outputs", outputs + fate));
        }
        outcome.outputs().forEach((name, matrix) -> {
            if (isSmall(matrix)) {
                lines.add("");
                lines.add(name + " =");
                lines.addAll(table(matrix.toDense()));
            }
        });
        return lines;
    }

    private static Optional<String> shown(Object fact) {
        return switch (fact) {
            case Double number -> number.isNaN() ? Optional.empty() : Optional.of(format("%.3g", number));
            default -> Optional.of(fact.toString());
        };
    }

    /** Small enough to be read on a screen. */
    static boolean isSmall(StoredMatrix matrix) {
        return matrix.columns() <= 6 && matrix.rows() <= (matrix.columns() == 1 ? 20 : 10);
    }

    private static String named(String name, StoredMatrix matrix) {
        return name + " (" + matrix.rows() + " x " + matrix.columns() + ")";
    }

    private static String inWords(String camelCase) {
        return camelCase.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
    }

    public static String labelled(String label, Object value) {
        return String.format(Locale.ROOT, "%-15s %s", label, value);
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }

    private static List<String> table(Matrix matrix) {
        int[] widths = new int[matrix.columns()];
        matrix.forEach((i, j, _, _) ->
                widths[j] = Math.max(widths[j], matrix.entry(i, j).toString().length()));
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            StringBuilder row = new StringBuilder();
            for (int j = 0; j < matrix.columns(); j++) {
                String entry = matrix.entry(i, j).toString();
                row.repeat(' ', 2 + widths[j] - entry.length()).append(entry);
            }
            rows.add(row.toString());
        }
        return rows;
    }
}
