package org.mateq.cli.batch;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.cli.output.Json;
import org.mateq.io.WholeFile;

/**
 * The stored proof that a problem of a batch is finished: the digests of what went in and of what came out. Every later
 * release must read this format, which docs/batch.md defines.
 */
record Receipt(String inputs, String result, List<String> warnings) {
    static final String FOLDER = ".mateq-batch";

    private static final int VERSION = 1;
    private static final JsonFactory JSON = new JsonFactory();

    /** Nothing if there is none or it is damaged, which only means that the problem is solved again. */
    static Optional<Receipt> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Map<String, String> fields = new HashMap<>();
        List<String> warnings = new ArrayList<>();
        try (JsonParser json = JSON.createParser(Files.readAllBytes(file))) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_ARRAY && name.equals("warnings")) {
                    while (json.nextToken() == JsonToken.VALUE_STRING) {
                        warnings.add(json.getText());
                    }
                } else {
                    fields.put(name, json.skipChildren().getText());
                }
            }
        } catch (JacksonException | CharConversionException damage) {
            return Optional.empty();
        }
        String version = fields.getOrDefault("version", "");
        if (version.matches("\\d{1,9}") && Integer.parseInt(version) > VERSION) {
            throw new BadInputException(file + " has the format " + version
                    + " of a later mateq; use that release, or another folder for the results");
        }
        return version.equals(String.valueOf(VERSION))
                ? Optional.of(
                        new Receipt(fields.getOrDefault("inputs", ""), fields.getOrDefault("result", ""), warnings))
                : Optional.empty();
    }

    void write(Path file) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", VERSION);
        fields.put("inputs", inputs);
        fields.put("result", result);
        fields.put("warnings", warnings);
        WholeFile.write(file, out -> out.write((Json.of(fields) + "\n").getBytes(StandardCharsets.UTF_8)));
    }

    /** Whether the file is still the result of those inputs. */
    boolean vouchesFor(String inputsNow, Path file) throws IOException {
        return inputs.equals(inputsNow) && Files.isRegularFile(file) && result.equals(Digest.of(file));
    }
}
