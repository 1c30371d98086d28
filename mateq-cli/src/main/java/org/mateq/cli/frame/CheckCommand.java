package org.mateq.cli.frame;

import org.mateq.BadInputException;
import org.mateq.cli.output.Terminal;
import picocli.CommandLine.Command;

/** The parent of the {@link Checkable} and {@link Compared} commands, which judge instead of solving when they run under it. */
@Command(
        name = "check",
        customSynopsis = "mateq check COMMAND [FILE...] [NAME=VALUE...] X=VALUE [options]",
        description = {
            "Judge an answer from any tool.",
            "Give the command and its inputs as for solving, and the answer as X, or as Z for X = Z Z'.",
            "Any other answer, such as K or lambda, goes under its own name or in the last file.",
            "The exit status is 0 if it is accepted and 4 if not; --tol is 1e-8 by default."
        },
        footerHeading = "%nExample:%n  ",
        footer = "mateq check care --model integrators X='[1.7320508076 1; 1 1.7320508076]'")
public final class CheckCommand extends Subcommand {
    @Override
    public int execute(Terminal terminal) {
        throw new BadInputException(
                "check needs the command whose answer it is to judge, as in: mateq check care FILE X=x.mat");
    }
}
