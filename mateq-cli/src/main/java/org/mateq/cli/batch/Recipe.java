package org.mateq.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mateq.BadInputException;
import org.mateq.cli.catalog.Solvers;
import org.mateq.cli.frame.Root;
import org.mateq.cli.frame.Settings;
import org.mateq.cli.frame.SolverCommand;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Sources;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a batch does to each problem in its folder.
 *
 * @param words the solver command with its options, and without inputs
 * @param inputs the shared files and assignments, as they were typed
 */
record Recipe(List<String> words, List<String> inputs, Path folder, Sources shared) {

    /** Fails at once for what would fail every problem alike, as far as that can be told without one. */
    static Recipe of(List<String> arguments) throws IOException {
        if (arguments.isEmpty()) {
            throw new BadInputException("batch needs a command and a folder, as in: mateq batch care FOLDER -o OUT");
        }
        CommandLine line = parsed(arguments);
        SolverCommand command = line.getCommand();
        if (command.sources.isEmpty()) {
            throw new BadInputException("batch " + arguments.getFirst() + " needs the folder of problems");
        }
        if (command.plot != null) {
            throw new BadInputException("batch does not draw; run the command on one problem for --plot");
        }
        var _ = command.options();
        List<String> inputs = List.copyOf(command.sources.subList(1, command.sources.size()));
        Sources shared = new Sources(inputs, command.model);
        var _ = new Inputs(arguments.getFirst(), command.inputNames(), shared);
        return new Recipe(canonical(line), inputs, Path.of(command.sources.getFirst()), shared);
    }

    /** A fresh command, since each problem is solved by one of its own. */
    static SolverCommand command(List<String> words) {
        return parsed(words).getCommand();
    }

    private static CommandLine parsed(List<String> words) {
        String name = words.getFirst();
        Class<?> type = Solvers.COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "batch needs a solver command first, such as care, but has " + name + "; see mateq --help"));
        CommandLine line = new CommandLine(type);
        CommandLine root = Root.configured(Root.line().addSubcommand(line));
        root.parseArgs(Settings.spelledAsOptions(root.getCommandSpec(), words));
        return line;
    }

    /** The name, and the options in one spelling and order, so that only a real change makes results outdated. */
    private static List<String> canonical(CommandLine line) {
        List<String> words = new ArrayList<>(List.of(line.getCommandName()));
        List<OptionSpec> options = line.getParseResult().matchedOptionsSet().stream()
                .sorted(Comparator.comparing(OptionSpec::longestName))
                .toList();
        for (OptionSpec option : options) {
            if (option.arity().max() == 0 || option.typeInfo().isBoolean()) {
                words.add(option.longestName() + "=" + option.getValue());
            } else {
                option.originalStringValues().forEach(value -> words.add(option.longestName() + "=" + value));
            }
        }
        return List.copyOf(words);
    }

    /** The digest of everything that the problems share. */
    String digest() throws IOException {
        Digest digest = new Digest();
        words.forEach(digest::add);
        inputs.forEach(digest::add);
        for (Path file : shared.files()) {
            digest.addContent(file);
        }
        return digest.hex();
    }
}
