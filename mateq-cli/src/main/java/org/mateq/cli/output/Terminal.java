package org.mateq.cli.output;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.NotConvergedException;
import org.mateq.cli.input.Failure;
import org.mateq.cli.input.Inputs;

/** Everything that the user sees: results on standard output; progress, warnings and errors on standard error. */
public final class Terminal {

    private final PrintWriter out;
    private final PrintWriter err;
    private final String command;
    private final boolean json;
    private final boolean quiet;
    private final boolean debug;

    public Terminal(PrintWriter out, PrintWriter err, List<String> arguments) {
        this.out = out;
        this.err = err;
        command = arguments.isEmpty() ? "" : arguments.getFirst();
        json = arguments.contains("--json");
        quiet = arguments.contains("--quiet") || arguments.contains("-q");
        debug = arguments.contains("--debug");
    }

    public ProgressBar progressBar() {
        return new ProgressBar(err, !quiet && Boolean.getBoolean("mateq.terminal"));
    }

    public void show(Outcome outcome, List<Inputs.Used> inputs, double seconds, @Nullable Path written) {
        if (json) {
            show(Json.fieldsOf(outcome, inputs, seconds), List.of());
            return;
        }
        show(Map.of(), quiet ? List.of() : Summary.lines(outcome, inputs, seconds, written));
        outcome.warnings().forEach(this::warn);
        if (quiet) {
            outcome.rejection().ifPresent(reason -> err.println("mateq: " + reason));
        }
    }

    public boolean isJson() {
        return json;
    }

    /** Prints the fields if JSON was asked for, and otherwise the lines. */
    public void show(Map<String, Object> fields, List<String> lines) {
        if (json) {
            Map<String, Object> object = new LinkedHashMap<>();
            object.put("command", command);
            object.putAll(fields);
            out.println(Json.of(object));
        } else if (!quiet) {
            lines.forEach(line -> out.println(Failure.plain(line)));
        }
    }

    public void warn(String warning) {
        err.println("mateq: warning: " + Failure.plain(warning));
    }

    /** Reports a failure in one line, and returns its exit status. */
    public int fail(Throwable thrown) {
        Throwable failure = Failure.causeOf(thrown);
        String message = Failure.describe(thrown);
        complain(message, Failure.traceOf(thrown));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("error", message);
        if (failure instanceof NotConvergedException stopped) {
            fields.putAll(Outcome.of(stopped.report()).facts());
        }
        show(fields, List.of());
        return Failure.statusOf(thrown);
    }

    public void complain(String message, String trace) {
        if (!(json && quiet)) {
            err.println("mateq: " + Failure.plain(message));
        }
        if (debug) {
            err.print(trace);
        }
    }
}
