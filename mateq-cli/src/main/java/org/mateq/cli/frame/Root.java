package org.mateq.cli.frame;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** What stands above every command. */
@Command(
        name = "mateq",
        description = "Solves matrix equations, and checks every answer.",
        customSynopsis = "mateq COMMAND [FILE...] [NAME=VALUE...] [--model NAME[:SIZE]] [options]",
        footer = {
            "",
            "mateq COMMAND --help gives the equation, the inputs and an example.",
            "Exit status: 0 solved, 2 bad input, 3 no solution, 4 not converged, 1 other."
        })
public final class Root {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @CommandLine.Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Root() {}

    public static CommandLine line() {
        CommandLine line = new CommandLine(new Root());
        line.getCommandSpec().version("mateq " + Root.class.getPackage().getImplementationVersion());
        return line;
    }

    /** Applies to the commands that have been added so far. */
    public static CommandLine configured(CommandLine line) {
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }
}
