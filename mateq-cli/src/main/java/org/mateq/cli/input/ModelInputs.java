package org.mateq.cli.input;

import java.util.Iterator;
import java.util.Map;
import org.mateq.BadInputException;
import org.mateq.linalg.StoredMatrix;
import org.mateq.models.Model;

/** The built-in models, as {@code --model} names them. */
public final class ModelInputs {
    private ModelInputs() {}

    /** The names for shell completion. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Model.all().stream().map(Model::name).iterator();
        }
    }

    /** The matrices of {@code NAME} or {@code NAME:SIZE}. */
    public static Map<String, StoredMatrix> build(String request) {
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
