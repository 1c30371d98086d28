package org.mateq.cli.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.input.ModelInputs;
import org.mateq.cli.output.Terminal;
import org.mateq.models.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "model",
        description = "List the built-in models, or describe or write one.",
        footerHeading = "%nExample:%n  ",
        footer = "mateq model springs:10")
public final class ModelCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME[:SIZE]",
            arity = "0..1",
            completionCandidates = ModelInputs.Names.class,
            description = "The model; without one, all are listed.")
    @Nullable
    String model;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write it to a .mat or .npz file, or a folder.")
    @Nullable
    Path output;

    @Override
    public int execute(Terminal terminal) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (model == null && output != null) {
            throw new BadInputException("name the model to write");
        } else if (model == null) {
            Model.all()
                    .forEach(each -> entries.put(
                            each.name(), each.description() + " (SIZE " + each.defaultSize() + " by default)"));
            terminal.show(Map.of("models", entries), inColumns(entries));
        } else if (output == null) {
            ModelInputs.build(model)
                    .forEach((name, matrix) -> entries.put(name, matrix.rows() + " x " + matrix.columns()));
            terminal.show(Map.of("variables", entries), inColumns(entries));
        } else {
            ConvertCommand.write(terminal, output, ModelInputs.build(model));
        }
        return 0;
    }

    private static List<String> inColumns(Map<String, Object> entries) {
        int width = entries.keySet().stream().mapToInt(String::length).max().orElse(0);
        List<String> lines = new ArrayList<>();
        entries.forEach((name, text) -> lines.add(name + " ".repeat(2 + width - name.length()) + text));
        return lines;
    }
}
