package org.mateq.system;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.Require;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/** The three matrices of {@code M x'' + D x' + K x}, in a {@link LinearSystem} of second order. Immutable. */
public final class SecondOrder {
    private final StoredMatrix mass;
    private final StoredMatrix damping;
    private final StoredMatrix stiffness;

    SecondOrder(StoredMatrix mass, StoredMatrix damping, StoredMatrix stiffness) {
        Require.square("M", mass);
        Require.shapeLike("D", damping, "M", mass);
        Require.shapeLike("K", stiffness, "M", mass);
        this.mass = Require.finite("M", mass);
        this.damping = Require.finite("D", damping);
        this.stiffness = Require.finite("K", stiffness);
    }

    /** M. */
    public StoredMatrix mass() {
        return mass;
    }

    /** D. */
    public StoredMatrix damping() {
        return damping;
    }

    /** K. */
    public StoredMatrix stiffness() {
        return stiffness;
    }

    /** The number of positions, which is half the number of states. */
    public int positions() {
        return mass.rows();
    }

    /** {@code [0 I; -K -D]}. */
    StoredMatrix a() {
        int n = positions();
        return stored(SparseMatrix.builder(2 * n, 2 * n)
                .add(0, n, SparseMatrix.identity(n))
                .add(n, 0, stiffness.toSparse().times(-1))
                .add(n, n, damping.toSparse().times(-1)));
    }

    /** {@code [I 0; 0 M]}. */
    StoredMatrix e() {
        int n = positions();
        return stored(SparseMatrix.builder(2 * n, 2 * n)
                .add(0, 0, SparseMatrix.identity(n))
                .add(n, n, mass));
    }

    private StoredMatrix stored(SparseMatrix.Builder entries) {
        return stiffness instanceof SparseMatrix
                ? entries.build()
                : entries.build().toDense();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SecondOrder that
                && mass.equals(that.mass)
                && damping.equals(that.damping)
                && stiffness.equals(that.stiffness);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mass, damping, stiffness);
    }

    @Override
    public String toString() {
        return "M = " + mass + ", D = " + damping + ", K = " + stiffness;
    }
}
