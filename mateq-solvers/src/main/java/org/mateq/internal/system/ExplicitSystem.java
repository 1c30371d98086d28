package org.mateq.internal.system;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.system.LinearSystem;

/**
 * A dense system solved for its derivative: {@code z' = F z + ...} with {@code F = E^-1 A}, for the solvers that know
 * no mass matrix.
 */
public final class ExplicitSystem {
    private final DenseSystem plant;
    private final Lu mass;

    public ExplicitSystem(LinearSystem system, String equation) {
        plant = DenseSystem.of(system, equation)
                .requireInvertibleMass(system, ", but a " + equation + " needs an invertible mass matrix");
        mass = Lu.of(plant.pencil().e());
    }

    public Matrix a() {
        return mass.solve(plant.pencil().a());
    }

    /** A matrix that stands beside B. */
    public Matrix inputs(StoredMatrix b) {
        return mass.solve(plant.columns(b));
    }
}
