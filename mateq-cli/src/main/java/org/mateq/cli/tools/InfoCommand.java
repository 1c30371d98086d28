package org.mateq.cli.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.output.Terminal;
import org.mateq.io.MatrixFile;
import org.mateq.io.Variable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "List the variables of files.")
public final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file or a folder.")
    List<Path> paths = new ArrayList<>();

    @Override
    public int execute(Terminal terminal) throws IOException {
        List<String> lines = new ArrayList<>();
        List<Object> files = new ArrayList<>();
        for (Path path : paths) {
            MatrixFile file = MatrixFile.open(path);
            int width = file.variables().stream()
                    .mapToInt(variable -> variable.name().length())
                    .max()
                    .orElse(0);
            Map<String, Object> variables = new LinkedHashMap<>();
            lines.add(path + ": " + file.format());
            for (Variable variable : file.variables()) {
                lines.add("  " + variable.name()
                        + " ".repeat(2 + width - variable.name().length()) + variable.description());
                variable.warnings().forEach(terminal::warn);
                variables.put(variable.name(), variable.description());
            }
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("file", path.toString());
            fields.put("format", file.format());
            fields.put("variables", variables);
            files.add(fields);
        }
        terminal.show(Map.of("files", files), lines);
        return 0;
    }
}
