package org.mateq.boundary;

import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

/** What a {@link BoundaryControl} is to be run through: an input, a span of time in equal steps, a start. Immutable. */
public final class Simulation {
    final double duration;
    final int steps;
    final DoubleFunction<Matrix> input;
    final @Nullable Matrix initialField;
    final @Nullable Source source;
    final StepSolver solver;

    /** The load f in {@code M v' = A v + f(t, v)}. It is stepped explicitly, so it must not be stiff. */
    public interface Source {
        /** The load on every dof, as a column, for the field v at that time. */
        Matrix at(double time, Matrix v);
    }

    private Simulation(
            double duration,
            int steps,
            DoubleFunction<Matrix> input,
            @Nullable Matrix initialField,
            @Nullable Source source,
            StepSolver solver) {
        this.duration = duration;
        this.steps = steps;
        this.input = Objects.requireNonNull(input);
        this.initialField = initialField;
        this.source = source;
        this.solver = Objects.requireNonNull(solver);
    }

    /** From the field 0 at time 0, under an input that gives a column for each time, with direct solves. */
    public static Simulation of(double duration, int steps, DoubleFunction<Matrix> input) {
        return new Simulation(
                RequireReal.positive("T", duration),
                RequireReal.count("steps", steps),
                input,
                null,
                null,
                StepSolver.DIRECT);
    }

    /** The simulation from this field, a column with an entry for every dof. */
    public Simulation withInitialField(StoredMatrix v0) {
        return new Simulation(duration, steps, input, RequireReal.dense("v0", v0), source, solver);
    }

    /** The simulation with a load, which may depend on the field, as a reaction does. */
    public Simulation withSource(Source load) {
        return new Simulation(duration, steps, input, initialField, Objects.requireNonNull(load), solver);
    }

    /** The simulation with another linear solver. */
    public Simulation withSolver(StepSolver other) {
        return new Simulation(duration, steps, input, initialField, source, other);
    }
}
