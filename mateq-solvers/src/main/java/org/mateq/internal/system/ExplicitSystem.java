package org.mateq.internal.system;

import java.util.function.Function;
import org.mateq.NotConvergedException;
import org.mateq.Options;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.system.LinearSystem;

/**
 * A dense system solved for its derivative: {@code z' = F z + ...} with {@code F = E^-1 A}, for the solvers that know
 * no mass matrix. Their Riccati solution is {@code E'X E}.
 */
public final class ExplicitSystem {
    private final LinearSystem system;
    private final DenseSystem plant;
    private final Lu mass;

    public ExplicitSystem(LinearSystem system, String equation) {
        this.system = system;
        plant = DenseSystem.of(system, equation)
                .requireInvertibleMass(system, ", but a " + equation + " needs an invertible mass matrix");
        mass = Lu.of(plant.pencil().e());
    }

    public LinearSystem system() {
        return system;
    }

    /** The way between the user's states and those that the constraint allows. */
    public DenseSystem plant() {
        return plant;
    }

    public Matrix a() {
        return mass.solve(plant.pencil().a());
    }

    /** A matrix that stands beside B. */
    public Matrix inputs(StoredMatrix b) {
        return mass.solve(plant.columns(b));
    }

    /** A matrix that stands beside A. */
    public Matrix term(StoredMatrix a) {
        return mass.solve(plant.square(a));
    }

    /** The solver's form of the user's X. */
    public Matrix cost(Matrix x) {
        Matrix e = plant.pencil().e();
        return e.adjoint().times(plant.restricted(x)).times(e);
    }

    public Matrix usersX(Matrix cost) {
        return plant.expanded(mass.solveAdjoint(mass.solveRight(cost)).hermitianPart());
    }

    /** Runs a solver, so that a failure carries the user's form of its last iterate. */
    public <T> T run(Options options, Function<Monitor, T> solver) {
        try {
            return Monitor.run(options, solver);
        } catch (NotConvergedException failure) {
            throw new NotConvergedException(
                    String.valueOf(failure.getMessage()),
                    failure.lastIterate().map(this::usersX).orElse(null),
                    failure.report());
        }
    }
}
