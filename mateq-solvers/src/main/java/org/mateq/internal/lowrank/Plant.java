package org.mateq.internal.lowrank;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;
import org.mateq.lowrank.LowRankSettings;
import org.mateq.lowrank.ShiftedSolver;

/**
 * The validated dynamics of a large system, as the user gave them: {@code E x' = (A + U V') x + G p, G'x = 0}.
 *
 * @param a the matrix A, or only its shape if the dynamics are the user's own
 */
public record Plant(
        SparseMatrix a,
        @Nullable Dynamics own,
        @Nullable SparseMatrix e,
        @Nullable SparseMatrix g,
        Matrix u,
        Matrix v,
        LowRankSettings settings) {

    public static Plant of(StoredMatrix a) {
        Matrix none = Matrix.zeros(Require.square("A", a), 0);
        return new Plant(Require.finite("A", a).toSparse(), null, null, null, none, none, LowRankSettings.defaults());
    }

    public static Plant of(Dynamics dynamics) {
        int n = Math.max(0, dynamics.order());
        Plant shape = of(SparseMatrix.builder(n, n).build());
        return new Plant(shape.a, dynamics, null, null, shape.u, shape.v, shape.settings);
    }

    public Plant withMass(StoredMatrix mass) {
        requireMatrices("E");
        Require.shapeLike("E", mass, "A", a);
        return new Plant(a, own, Require.finite("E", mass).toSparse(), g, u, v, settings);
    }

    /** Flow codes store the divergence G' as often as the gradient G, and the shape tells which it is. */
    public Plant withConstraint(StoredMatrix constraint) {
        requireMatrices("G");
        StoredMatrix gradient =
                constraint.rows() != a.rows() && constraint.columns() == a.rows() ? constraint.adjoint() : constraint;
        Require.rowsLike("G", gradient, "A", a);
        return new Plant(
                a,
                own,
                e,
                gradient.columns() == 0 ? null : Require.finite("G", gradient).toSparse(),
                u,
                v,
                settings);
    }

    public Plant withUpdate(StoredMatrix left, StoredMatrix right) {
        Require.shapeLike("V", right, "U", left);
        return new Plant(a, own, e, g, columns("U", left), columns("V", right), settings);
    }

    public Plant with(LowRankSettings other) {
        return new Plant(a, own, e, g, u, v, other);
    }

    /** A thin matrix with a row for each state, such as B. */
    public Matrix columns(String name, StoredMatrix matrix) {
        Require.rowsLike(name, matrix, "A", a);
        return thin(name, matrix);
    }

    /** The adjoint of a flat matrix with a column for each state, such as C. */
    public Matrix adjointOfRows(String name, StoredMatrix matrix) {
        Require.columnsLike(name, matrix, "A", a);
        return thin(name, matrix).adjoint();
    }

    /** A candidate Z. */
    public Matrix factor(StoredMatrix z) {
        Require.rowsLike("Z", z, "A", a);
        return Require.finite("Z", z).toDense();
    }

    private static Matrix thin(String name, StoredMatrix matrix) {
        int width = Math.min(matrix.rows(), matrix.columns());
        Require.memory(
                20.0 * matrix.rows() * matrix.columns(),
                "a low-rank solver, given a " + name + " of rank up to " + width + ",");
        return Require.finite(name, matrix).toDense();
    }

    /** Recognizes the structure, which for a descriptor system takes a factorization or two. */
    public Realization realize() {
        return plainRealization().updated(u, v);
    }

    private Realization plainRealization() {
        if (own != null) {
            return new Realization(new UserPencil(own));
        }
        SparseMatrix mass = e == null ? SparseMatrix.identity(a.rows()) : e;
        boolean descriptor = Descriptor.hasAlgebraicPart(mass);
        boolean direct = settings.solver() == ShiftedSolver.DIRECT;
        if (g == null && !descriptor) {
            return new Realization(
                    direct ? new MatrixPencil(a, mass, settings.ordering()) : new IterativePencil(a, mass, settings));
        }
        if (g == null) {
            if (!direct) {
                throw new BadInputException("a system with a singular E needs the direct solver");
            }
            return Descriptor.realize(a, mass, settings.ordering());
        }
        if (settings.solver() == ShiftedSolver.CG) {
            throw new BadInputException(
                    "a constraint makes the systems indefinite, so they need GMRES or the direct solver");
        }
        try {
            return new Realization(
                    direct
                            ? IndexTwoPencil.of(a, g, mass, settings.ordering())
                            : SaddleGmresPencil.of(a, g, mass, settings));
        } catch (Breakdown singular) {
            throw new BadInputException("E is singular on the states that satisfy G'x = 0, so the index is above 2");
        }
    }

    private void requireMatrices(String name) {
        if (own != null) {
            throw new BadInputException(name + " cannot be added to your own dynamics, which must include it");
        }
    }
}
