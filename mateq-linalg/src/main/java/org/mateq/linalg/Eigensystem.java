package org.mateq.linalg;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code A V = V diag(values)}, from {@link Matrix#eigen}. Immutable. */
public final class Eigensystem {
    private final List<Complex> values;
    private final Matrix vectors;

    Eigensystem(List<Complex> values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** The eigenvalues, by ascending real and then imaginary part. They are real if A is Hermitian to rounding. */
    public List<Complex> values() {
        return values;
    }

    /**
     * V, with a column of length 1 for each value. It is unitary if A is Hermitian, real if A and all values are, and
     * singular or nearly so if A is defective.
     */
    public Matrix vectors() {
        return vectors;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Eigensystem that && values.equals(that.values) && vectors.equals(that.vectors);
    }

    @Override
    public int hashCode() {
        return Objects.hash(values, vectors);
    }

    @Override
    public String toString() {
        return values.size() > 20
                ? values.size() + " eigenvalues with vectors"
                : "eigenvalues " + values + " with vectors";
    }
}
