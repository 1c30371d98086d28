package org.mateq.cli.tools;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.output.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the script that completes commands, options and models in bash and zsh.",
        footerHeading = "%nExample:%n  ",
        footer = "source <(mateq completion)")
public final class CompletionCommand extends Subcommand {
    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public int execute(Terminal terminal) {
        String script =
                AutoComplete.bash("mateq", Objects.requireNonNull(spec).root().commandLine());
        terminal.show(Map.of("script", script), script.lines().toList());
        return 0;
    }
}
