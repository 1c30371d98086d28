package org.mateq.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.linalg.StoredMatrix;
import org.mateq.models.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "model",
        description = "List the built-in models, or describe or write one.",
        footerHeading = "%nExample:%n  ",
        footer = "mateq model springs:10")
final class ModelCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME[:SIZE]",
            arity = "0..1",
            completionCandidates = Names.class,
            description = "The model; without one, all are listed.")
    @Nullable
    String model;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write it to a .mat or .npz file, or a folder.")
    @Nullable
    Path output;

    /** The names for shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Model.all().stream().map(Model::name).iterator();
        }
    }

    @Override
    int execute(Terminal terminal) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (model == null && output != null) {
            throw new BadInputException("name the model to write");
        } else if (model == null) {
            Model.all()
                    .forEach(each -> entries.put(
                            each.name(), each.description() + " (SIZE " + each.defaultSize() + " by default)"));
            terminal.show(Map.of("models", entries), inColumns(entries));
        } else if (output == null) {
            build(model).forEach((name, matrix) -> entries.put(name, matrix.rows() + " x " + matrix.columns()));
            terminal.show(Map.of("variables", entries), inColumns(entries));
        } else {
            ConvertCommand.write(terminal, output, build(model));
        }
        return 0;
    }

    private static List<String> inColumns(Map<String, Object> entries) {
        int width = entries.keySet().stream().mapToInt(String::length).max().orElse(0);
        List<String> lines = new ArrayList<>();
        entries.forEach((name, text) -> lines.add(name + " ".repeat(2 + width - name.length()) + text));
        return lines;
    }

    /** The matrices of {@code NAME} or {@code NAME:SIZE}. */
    static Map<String, StoredMatrix> build(String request) {
        String[] parts = request.split(":", 2);
        Model model = Model.named(parts[0])
                .orElseThrow(() -> new BadInputException("there is no model " + parts[0] + "; mateq model lists them"));
        if (parts.length == 2 && !parts[1].matches("\\d{1,9}")) {
            throw new BadInputException("the size of " + parts[0] + " must be a whole number, but is " + parts[1]);
        }
        try {
            return model.build(parts.length == 2 ? Integer.parseInt(parts[1]) : model.defaultSize());
        } catch (IllegalArgumentException badSize) {
            throw new BadInputException(String.valueOf(badSize.getMessage()));
        }
    }
}
