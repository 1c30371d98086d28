package org.mateq.stochastic;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A bound on the spectral norm of the error in X. */
public final class ErrorBound {
    private final double value;
    private final boolean proved;

    ErrorBound(double value, boolean proved) {
        this.value = value;
        this.proved = proved;
    }

    /** The bound, which is absolute. */
    public double value() {
        return value;
    }

    /** True if it is a theorem, rounding aside; false if it rests on estimated norms. */
    public boolean isProved() {
        return proved;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ErrorBound that && Double.compare(value, that.value) == 0 && proved == that.proved;
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, proved);
    }

    @Override
    public String toString() {
        return value + (proved ? " (proved)" : " (estimated)");
    }
}
