package org.mateq.cli.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.cli.frame.Subcommand;
import org.mateq.cli.input.Sources;
import org.mateq.cli.output.Outputs;
import org.mateq.cli.output.Terminal;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.StoredMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Gather matrices and write them in another format.",
            "A member such as sys.A or N{1} is written as sys_A or N1."
        },
        footerHeading = "%nExample:%n  ",
        footer = "mateq convert A='[0 1; 0 0]' B='[0; 1]' -o plant.mat")
public final class ConvertCommand extends Subcommand {
    @Parameters(paramLabel = "FILE|NAME=VALUE", arity = "1..*", description = "A file of variables, or one variable.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "A .mat, .npz, .mtx, .npy or .csv file, or a folder.")
    @Nullable
    Path output;

    @Override
    public int execute(Terminal terminal) throws IOException {
        Sources sources = new Sources(arguments, null);
        Outputs.requireSafe(Objects.requireNonNull(output), sources.files());
        Map<String, StoredMatrix> matrices = new LinkedHashMap<>();
        List<String> names = sources.names();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Sources.Supply supply = sources.find(name).orElseThrow();
            boolean container = i + 1 < names.size() && names.get(i + 1).matches(Pattern.quote(name) + "[.({].*");
            if (supply.isMatrix()
                    && matrices.put(plainName(name), supply.reader().read()) != null) {
                throw new BadInputException("two variables would both be written as " + plainName(name));
            }
            supply.warnings().forEach(terminal::warn);
            if (!supply.isMatrix() && !container) {
                terminal.warn(name + " is not a matrix, and is left out");
            }
        }
        if (matrices.isEmpty()) {
            throw new BadInputException("there is no matrix to write");
        }
        write(terminal, output, matrices);
        return 0;
    }

    static void write(Terminal terminal, Path file, Map<String, StoredMatrix> matrices) throws IOException {
        MatrixFile.write(file, matrices);
        List<String> names = List.copyOf(matrices.keySet());
        terminal.show(Map.of("written", names), List.of(Sources.listed(names) + " written to " + file));
    }

    private static String plainName(String name) {
        String plain = name.replaceAll("[{}()]", "").replaceAll("\\W", "_");
        return plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    }
}
