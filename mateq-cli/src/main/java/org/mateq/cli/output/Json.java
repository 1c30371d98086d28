package org.mateq.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mateq.cli.input.Inputs;
import org.mateq.linalg.StoredMatrix;

/** The result of a command as one object for a script. A number that is not finite is written as null. */
public final class Json {
    private Json() {}

    static Map<String, Object> fieldsOf(Outcome outcome, List<Inputs.Used> inputs, double seconds) {
        Map<String, Object> fields = new LinkedHashMap<>(outcome.facts());
        fields.put("warnings", outcome.warnings());
        fields.put("seconds", seconds);
        fields.put("inputs", inputs.stream().map(Inputs.Used::name).toList());
        Map<String, Object> outputs = new LinkedHashMap<>();
        outcome.outputs().forEach((name, matrix) -> outputs.put(name, fieldsOf(matrix)));
        fields.put("outputs", outputs);
        return fields;
    }

    private static Map<String, Object> fieldsOf(StoredMatrix matrix) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("rows", matrix.rows());
        fields.put("columns", matrix.columns());
        if (Summary.isSmall(matrix)) {
            fields.put("real", List.of(matrix.toDense().real().toArray()));
            if (matrix.isComplex()) {
                fields.put("imaginary", List.of(matrix.toDense().imaginary().toArray()));
            }
        }
        return fields;
    }

    public static String of(Map<String, Object> object) {
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator json = factory.createGenerator(text)) {
            write(json, object);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return text.toString();
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        switch (value) {
            case Map<?, ?> object -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> field : object.entrySet()) {
                    json.writeFieldName(String.valueOf(field.getKey()));
                    write(json, field.getValue());
                }
                json.writeEndObject();
            }
            case List<?> items -> {
                json.writeStartArray();
                for (Object item : items) {
                    write(json, item);
                }
                json.writeEndArray();
            }
            case double[] numbers -> write(json, Arrays.stream(numbers).boxed().toList());

            case Double number when !Double.isFinite(number) -> json.writeNull();
            default -> json.writeObject(value);
        }
    }
}
