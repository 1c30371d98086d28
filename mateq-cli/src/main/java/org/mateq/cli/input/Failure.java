package org.mateq.cli.input;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.mateq.BadInputException;
import org.mateq.ClusterException;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user is told of a failure, and its exit status. */
public final class Failure {
    public static final int BAD_INPUT = 2;
    public static final int NO_SOLUTION = 3;
    public static final int NOT_CONVERGED = 4;

    private Failure() {}

    public static String describe(Throwable thrown) {
        return plain(messageOf(causeOf(thrown)));
    }

    public static String traceOf(Throwable thrown) {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    public static int statusOf(Throwable thrown) {
        return switch (causeOf(thrown)) {
            case BadInputException _, ParameterException _, IOException _, InvalidPathException _ -> BAD_INPUT;
            case NoSolutionException _ -> NO_SOLUTION;
            case NotConvergedException _ -> NOT_CONVERGED;
            default -> 1;
        };
    }

    public static Throwable causeOf(Throwable thrown) {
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
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
