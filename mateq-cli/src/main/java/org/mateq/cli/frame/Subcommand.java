package org.mateq.cli.frame;

import java.io.IOException;
import org.mateq.cli.output.Terminal;
import picocli.CommandLine.Option;

/** What every command has. {@link Terminal} reads these options itself, so that they hold for a usage error too. */
public abstract class Subcommand {
    @Option(names = "--json", order = 90, description = "Print one JSON object instead of the summary.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            order = 91,
            description = "Print only warnings and errors; with --json, only the object.")
    boolean quiet;

    @Option(names = "--debug", order = 92, description = "Print the stack trace of a failure.")
    boolean debug;

    /** Does the job, and returns the exit status. */
    public abstract int execute(Terminal terminal) throws IOException;
}
