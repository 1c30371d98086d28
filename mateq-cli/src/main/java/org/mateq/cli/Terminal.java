package org.mateq.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.ClusterException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Everything that the user sees: results on standard output; progress, warnings and errors on standard error. */
final class Terminal {
    static final int BAD_INPUT = 2;
    static final int NO_SOLUTION = 3;
    static final int NOT_CONVERGED = 4;

    private final PrintWriter out;
    private final PrintWriter err;
    private final String command;
    private final boolean json;
    private final boolean quiet;
    private final boolean debug;

    Terminal(PrintWriter out, PrintWriter err, List<String> arguments) {
        this.out = out;
        this.err = err;
        command = arguments.isEmpty() ? "" : arguments.getFirst();
        json = arguments.contains("--json");
        quiet = arguments.contains("--quiet") || arguments.contains("-q");
        debug = arguments.contains("--debug");
    }

    ProgressBar progressBar() {
        return new ProgressBar(err, !quiet && Boolean.getBoolean("mateq.terminal"));
    }

    void show(Outcome outcome, List<Inputs.Used> inputs, double seconds, @Nullable Path written) {
        if (json) {
            show(Json.fieldsOf(outcome, inputs, seconds), List.of());
            return;
        }
        show(Map.of(), quiet ? List.of() : Summary.lines(outcome, inputs, seconds, written));
        outcome.warnings().forEach(this::warn);
        if (quiet && outcome.status() != 0) {
            err.println("mateq: " + outcome.facts().get("verdict"));
        }
    }

    /** Each problem that failed or warned has a line on standard error, as it would have alone. */
    void show(BatchSummary batch) {
        if (!json) {
            batch.warnings().forEach(this::warn);
        }
        for (BatchSummary.Row row : batch.rows()) {
            if (row.fate() instanceof Fate.Failed failed) {
                complain(row.problem().name() + ": " + failed.error(), failed.trace());
            }
            if (!json) {
                row.warnings().forEach(warning -> warn(row.problem().name() + ": " + warning));
            }
        }
        show(batch.fields(), batch.lines());
    }

    /** Prints the fields if JSON was asked for, and otherwise the lines. */
    void show(Map<String, Object> fields, List<String> lines) {
        if (json) {
            Map<String, Object> object = new LinkedHashMap<>();
            object.put("command", command);
            object.putAll(fields);
            out.println(Json.of(object));
        } else if (!quiet) {
            lines.forEach(line -> out.println(plain(line)));
        }
    }

    void warn(String warning) {
        err.println("mateq: warning: " + plain(warning));
    }

    /** Reports a failure in one line, and returns its exit status. */
    int fail(Throwable thrown) {
        Throwable failure = causeOf(thrown);
        String message = describe(thrown);
        complain(message, traceOf(thrown));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("error", message);
        if (failure instanceof NotConvergedException stopped) {
            fields.putAll(Outcome.of(stopped.report()).facts());
        }
        show(fields, List.of());
        return statusOf(thrown);
    }

    private void complain(String message, String trace) {
        if (!(json && quiet)) {
            err.println("mateq: " + plain(message));
        }
        if (debug) {
            err.print(trace);
        }
    }

    static String describe(Throwable thrown) {
        return plain(messageOf(causeOf(thrown)));
    }

    static String traceOf(Throwable thrown) {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    static int statusOf(Throwable thrown) {
        return switch (causeOf(thrown)) {
            case BadInputException _, ParameterException _, IOException _, InvalidPathException _ -> BAD_INPUT;
            case NoSolutionException _ -> NO_SOLUTION;
            case NotConvergedException _ -> NOT_CONVERGED;
            default -> 1;
        };
    }

    private static Throwable causeOf(Throwable thrown) {
        boolean wrapper = thrown instanceof UncheckedIOException || thrown instanceof LinkageError;
        return wrapper && thrown.getCause() != null ? causeOf(thrown.getCause()) : thrown;
    }

    private static String messageOf(Throwable failure) {
        return switch (failure) {
            case NoSuchFileException missing -> missing.getFile() + ": no such file";
            case AccessDeniedException denied -> denied.getFile() + ": permission denied";
            case NoSolutionException _ -> "no solution: " + failure.getMessage();
            case NotConvergedException _ -> "not converged: " + failure.getMessage();
            case ParameterException usage -> misuse(usage);
            case BadInputException _, IOException _, InvalidPathException _ -> String.valueOf(failure.getMessage());
            case ClusterException _ -> String.valueOf(failure.getMessage());
            case OutOfMemoryError _ ->
                "out of memory; Java may use " + Runtime.getRuntime().maxMemory() / 1_000_000
                        + " MB, which MATEQ_OPTS=-Xmx... changes";
            default -> failure + " (--debug shows where)";
        };
    }

    private static String misuse(ParameterException usage) {
        CommandSpec command = usage.getCommandLine().getCommandSpec();
        String cause = String.valueOf(usage.getMessage());
        if (usage instanceof UnmatchedArgumentException unknown
                && !unknown.getUnmatched().isEmpty()) {
            if (!unknown.isUnknownOption() && !command.subcommands().isEmpty()) {
                cause = "there is no command " + unknown.getUnmatched().getFirst()
                        + (command.parent() == null ? "" : " to check");
            }
            if (command.parent() == null || unknown.isUnknownOption()) {
                cause += unknown.getSuggestions().isEmpty()
                        ? ""
                        : " (perhaps " + String.join(" or ", unknown.getSuggestions()) + ")";
            }
        }
        return cause + "; see " + command.qualifiedName() + " --help";
    }

    /** Names from files are shown as text, never obeyed as control codes. */
    private static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
