package org.mateq.lowrank;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * What GMRES needs to precondition the saddle-point systems of a flow: {@code -nu Mp^-1 + p Sp^-1} stands for the
 * inverse of the Schur complement at the shift p. Immutable.
 */
public final class PressureSpace {
    private final SparseMatrix mass;
    private final SparseMatrix laplacian;
    private final double viscosity;

    private PressureSpace(SparseMatrix mass, SparseMatrix laplacian, double viscosity) {
        this.mass = mass;
        this.laplacian = laplacian;
        this.viscosity = viscosity;
    }

    /**
     * Both matrices have a row for each column of the constraint G.
     *
     * @param mp the mass matrix of the pressure
     * @param sp its stiffness matrix: best with a Dirichlet condition at the outflow, or else with none, and singular
     * @param nu the viscosity, or one over the Reynolds number
     */
    public static PressureSpace of(StoredMatrix mp, StoredMatrix sp, double nu) {
        SparseMatrix mass = RequireReal.definite("Mp", mp);
        Require.shapeLike("Sp", sp, "Mp", mp);
        SparseMatrix laplacian = RequireReal.matrix("Sp", sp).toSparse();
        laplacian.forEach((i, j, value, _) -> {
            if (i == j && value < 0) {
                throw new BadInputException("Sp has a negative diagonal, but must be the stiffness matrix; negate it");
            }
        });
        return new PressureSpace(mass, laplacian, RequireReal.positive("nu", nu));
    }

    /** Mp. */
    public SparseMatrix mass() {
        return mass;
    }

    /** Sp. */
    public SparseMatrix laplacian() {
        return laplacian;
    }

    /** The viscosity nu. */
    public double viscosity() {
        return viscosity;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PressureSpace that
                && mass.equals(that.mass)
                && laplacian.equals(that.laplacian)
                && Double.compare(viscosity, that.viscosity) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(mass, laplacian, viscosity);
    }

    @Override
    public String toString() {
        return "PressureSpace[order=" + mass.rows() + ", viscosity=" + viscosity + "]";
    }
}
