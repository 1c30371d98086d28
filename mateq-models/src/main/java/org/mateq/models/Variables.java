package org.mateq.models;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mateq.linalg.StoredMatrix;

/** The named matrices of a model, in order. */
final class Variables {
    private final Map<String, StoredMatrix> byName = new LinkedHashMap<>();

    Variables with(String name, StoredMatrix matrix) {
        byName.put(name, matrix);
        return this;
    }

    Map<String, StoredMatrix> byName() {
        return byName;
    }
}
