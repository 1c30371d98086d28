package org.mateq.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.mateq.cli.batch.BatchCommand;
import org.mateq.cli.catalog.Solvers;
import org.mateq.cli.frame.CheckCommand;
import org.mateq.cli.frame.Ranks;
import org.mateq.cli.frame.Root;
import org.mateq.cli.frame.Settings;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.input.Failure;
import org.mateq.cli.output.Terminal;
import org.mateq.cli.tools.CompletionCommand;
import org.mateq.cli.tools.ConvertCommand;
import org.mateq.cli.tools.InfoCommand;
import org.mateq.cli.tools.ModelCommand;
import org.mateq.linalg.Matrix;
import org.mateq.lyapunov.Lyapunov;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, and the list of commands. */
public final class Main {
    static final List<Class<? extends Subcommand>> COMMANDS = Stream.<Class<? extends Subcommand>>concat(
                    Solvers.COMMANDS.stream(),
                    Stream.of(
                            BatchCommand.class,
                            CheckCommand.class,
                            InfoCommand.class,
                            ConvertCommand.class,
                            ModelCommand.class,
                            CompletionCommand.class))
            .toList();

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        linkInBackground();
        Charset charset = System.out.charset();
        PrintWriter out = new PrintWriter(System.out, true, charset);
        PrintWriter err = new PrintWriter(System.err, true, charset);
        List<String> words = List.of(arguments);
        System.exit(
                Ranks.areWanted(words)
                        ? Ranks.run(() -> run(out, err, arguments), new Terminal(out, err, words))
                        : run(out, err, arguments));
    }

    /** Loads and links the native library, by a tiny solve, on another core while the arguments and files are read. */
    private static void linkInBackground() {
        Thread linker = Thread.ofPlatform().daemon().unstarted(() -> {
            var _ = Lyapunov.of(Matrix.of(new double[][] {{-2, 1}, {0, -2}}), Matrix.identity(2))
                    .solve();
        });
        // The solver meets the same failure, and reports it.
        linker.setUncaughtExceptionHandler((_, _) -> {});
        linker.start();
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        List<String> words = List.of(arguments);
        Terminal terminal = new Terminal(out, err, words);
        try {
            CommandLine line = commandLine(words).setOut(out).setErr(err);
            CommandLine.ParseResult parsed = line.parseArgs(Settings.spelledAsOptions(line.getCommandSpec(), words));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (parsed.asCommandLineList().getLast().getCommand() instanceof Subcommand command) {
                return command.execute(terminal);
            }
            line.usage(err);
            return Failure.BAD_INPUT;
        } catch (Exception | Error failure) {
            return terminal.fail(failure);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Builds only the command that is named, since reading the annotations of all would slow every start. */
    private static CommandLine commandLine(List<String> words) {
        CommandLine line = Root.line();
        List<Class<? extends Subcommand>> named = COMMANDS.stream()
                .filter(command -> !words.isEmpty()
                        && command.getAnnotation(Command.class).name().equals(words.getFirst()))
                .toList();
        boolean all = named.isEmpty() || named.contains(CompletionCommand.class);
        for (Class<? extends Subcommand> command : all ? COMMANDS : named) {
            CommandLine subcommand = new CommandLine(command);
            if (command == CheckCommand.class && !named.isEmpty()) {
                COMMANDS.stream().filter(SolverCommand.class::isAssignableFrom).forEach(subcommand::addSubcommand);
            }
            // Batch leaves the options that it does not know to the command that it runs.
            line.addSubcommand(subcommand.setUnmatchedOptionsArePositionalParams(command == BatchCommand.class));
        }
        return Root.configured(line);
    }
}
