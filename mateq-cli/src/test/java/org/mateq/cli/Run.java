package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    /** The folder of public benchmark data, for tests that are enabled when it is given. */
    public static final Path DATA = Path.of(System.getProperty("mateq.data", ""));

    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Splits a line as a shell would: at spaces, but not within single quotes. */
    public static Run line(String line) {
        return of(Pattern.compile("(?:[^ ']|'[^']*')+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("'", ""))
                .toArray());
    }

    public static Matrix read(Path file, String name) throws IOException {
        return MatrixFile.open(file).read(name).toDense();
    }

    public Run solved() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
