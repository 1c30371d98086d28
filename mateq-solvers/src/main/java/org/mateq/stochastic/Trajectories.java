package org.mateq.stochastic;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/**
 * Sampled paths of a system with a control u and a disturbance v, a sample a row. The paths stand one below another,
 * and all are sampled at the same increasing times.
 */
public final class Trajectories {
    private final Matrix t;
    private final Matrix x;
    private final Matrix u;
    private final Matrix v;
    private final int length;

    private Trajectories(Matrix t, Matrix x, Matrix u, Matrix v) {
        this.t = t;
        this.x = x;
        this.u = u;
        this.v = v;
        length = IntStream.range(1, t.rows())
                .filter(i -> t.get(i, 0) <= t.get(i - 1, 0))
                .findFirst()
                .orElse(t.rows());
        if (length < 2) {
            throw new BadInputException("t must begin with at least two increasing times");
        }
        double slack = 1e-9 * (t.get(length - 1, 0) - t.get(0, 0));
        boolean repeats =
                IntStream.range(0, t.rows()).allMatch(i -> Math.abs(t.get(i, 0) - t.get(i % length, 0)) <= slack);
        if (!repeats || t.rows() % length != 0) {
            throw new BadInputException("every path must have the same " + length + " times as the first");
        }
    }

    /** The paths with these times, states, controls and disturbances. A new path begins wherever t falls back. */
    public static Trajectories of(StoredMatrix t, StoredMatrix x, StoredMatrix u, StoredMatrix v) {
        Matrix times = columns("t", t.rows() == 1 ? t.adjoint() : t);
        if (times.columns() != 1) {
            throw new BadInputException("t must be a vector, but is " + t.rows() + " x " + t.columns());
        }
        Require.rowsLike("x", x, "t", times);
        Require.rowsLike("u", u, "t", times);
        Require.rowsLike("v", v, "t", times);
        return new Trajectories(times, columns("x", x), columns("u", u), columns("v", v));
    }

    private static Matrix columns(String name, StoredMatrix samples) {
        if (samples.isComplex() || samples.columns() == 0) {
            throw new BadInputException(name + " must be real and have at least one column");
        }
        return Require.dense(name, samples);
    }

    /** The times, as a column. */
    public Matrix t() {
        return t;
    }

    /** The states. */
    public Matrix x() {
        return x;
    }

    /** The controls. */
    public Matrix u() {
        return u;
    }

    /** The disturbances. */
    public Matrix v() {
        return v;
    }

    /** The number of paths. */
    public int paths() {
        return t.rows() / length;
    }

    /** The number of samples in each path. */
    public int length() {
        return length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trajectories that
                && t.equals(that.t)
                && x.equals(that.x)
                && u.equals(that.u)
                && v.equals(that.v)
                && length == that.length;
    }

    @Override
    public int hashCode() {
        return Objects.hash(t, x, u, v, length);
    }

    @Override
    public String toString() {
        return x.rows() + " samples of " + x.columns() + " states";
    }
}
