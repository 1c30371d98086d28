package org.mateq.cli.control;

import org.mateq.Report;
import org.mateq.cli.frame.Methods;
import org.mateq.cli.output.Outcome;
import org.mateq.feedback.SparseMethod;
import org.mateq.linalg.SparseMatrix;
import picocli.CommandLine.Option;

/** The options that {@code sparse-feedback} and {@code sparse-lyap} share. */
final class PatternOptions {
    static final String HELP = "The pattern sets the accuracy; with --tol, the level rises until that is met.";

    @Option(names = "--method", paramLabel = "NAME", order = 1, description = "auto (default), cgls or gradient.")
    String method = "auto";

    @Option(names = "--level", paramLabel = "W", order = 2, description = "How wide a pattern to predict (default 1).")
    int level = 1;

    SparseMethod method() {
        return Methods.parse(SparseMethod.class, method, "--method");
    }

    static Outcome outcome(Report report, SparseMatrix x, int level) {
        Outcome outcome = Outcome.of(report)
                .fact("fill", x.entries() / Math.pow(x.rows(), 2))
                .output("X", x);
        return level < 0 ? outcome : outcome.fact("level", level);
    }
}
