package org.mateq.models;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mateq.linalg.StoredMatrix;

/** A built-in example: a recipe for named matrices, as a file would supply them. */
public final class Model {
    private final String name;
    private final String description;
    private final int defaultSize;
    private final int largestSize;
    private final IntFunction<Variables> recipe;

    Model(String name, String description, int defaultSize, int largestSize, IntFunction<Variables> recipe) {
        this.name = name;
        this.description = description;
        this.defaultSize = defaultSize;
        this.largestSize = largestSize;
        this.recipe = recipe;
    }

    /** Every built-in model. */
    public static List<Model> all() {
        return Stream.of(
                        ControlModels.all(),
                        GridModels.all(),
                        NoisyModels.all(),
                        BilinearModels.all(),
                        FeedbackModels.all(),
                        TransportModels.all(),
                        LeadModels.all(),
                        EigenModels.all(),
                        SurfaceModels.all(),
                        DirichletModels.all(),
                        FlowModels.all(),
                        RandomDiffusionModels.all(),
                        JettyModels.all())
                .flatMap(List::stream)
                .toList();
    }

    /** The model of that name. */
    public static Optional<Model> named(String name) {
        return all().stream().filter(model -> model.name.equals(name)).findFirst();
    }

    /** What the command line calls it. */
    public String name() {
        return name;
    }

    /** What it is, and what its size counts. */
    public String description() {
        return description;
    }

    /** The size that is used when none is given. */
    public int defaultSize() {
        return defaultSize;
    }

    /**
     * Its matrices by name, the same on every call.
     *
     * @throws IllegalArgumentException if the model cannot have that size
     */
    public Map<String, StoredMatrix> build(int size) {
        if (size < 1 || size > largestSize) {
            throw new IllegalArgumentException(
                    "the size of " + name + " must be from 1 to " + largestSize + ", but is " + size);
        }
        return Collections.unmodifiableMap(recipe.apply(size).byName());
    }
}
