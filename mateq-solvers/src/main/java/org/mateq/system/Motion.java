package org.mateq.system;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.lowrank.Dynamics;

/**
 * How the state of a system moves by itself: {@code E x' = (A + U V') x + G p} with {@code G'x = 0}.
 *
 * @param a only a shape if the dynamics are the user's own
 */
record Motion(
        StoredMatrix a,
        StoredMatrix e,
        StoredMatrix g,
        Matrix u,
        Matrix v,
        @Nullable SecondOrder secondOrder,
        @Nullable Dynamics own) {

    static Motion of(StoredMatrix a) {
        // A reduction may leave no state at all.
        int n = a.rows() + a.columns() == 0 ? 0 : Require.square("A", a);
        StoredMatrix unit = a instanceof SparseMatrix ? SparseMatrix.identity(n) : Matrix.identity(n);
        return free(Require.finite("A", a), unit, null, null);
    }

    static Motion of(SecondOrder matrices) {
        return free(matrices.a(), matrices.e(), matrices, null);
    }

    static Motion of(Dynamics dynamics) {
        int n = Math.max(0, dynamics.order());
        SparseMatrix shape = SparseMatrix.builder(n, n).build();
        return free(shape, shape, null, dynamics);
    }

    private static Motion free(
            StoredMatrix a, StoredMatrix e, @Nullable SecondOrder secondOrder, @Nullable Dynamics own) {
        Matrix none = Matrix.zeros(a.rows(), 0);
        return new Motion(a, e, none, none, none, secondOrder, own);
    }

    Motion withMass(StoredMatrix mass) {
        requireMatrices("E");
        if (secondOrder != null) {
            throw new BadInputException("E does not go with a system of second order, whose mass matrix is M");
        }
        Require.shapeLike("E", mass, "A", a);
        return new Motion(a, Require.finite("E", mass), g, u, v, null, null);
    }

    Motion withConstraint(StoredMatrix constraint) {
        requireMatrices("G");
        StoredMatrix whole = secondOrder == null
                ? gradient(constraint, "A", a)
                : twice(gradient(constraint, "M", secondOrder.mass()));
        return new Motion(a, e, whole, u, v, secondOrder, null);
    }

    /** Flow codes store the divergence G' as often as the gradient G, and the shape tells which it is. */
    private static StoredMatrix gradient(StoredMatrix given, String name, StoredMatrix square) {
        boolean transposed = given.rows() != square.rows() && given.columns() == square.rows();
        StoredMatrix gradient = transposed ? given.adjoint() : given;
        Require.rowsLike("G", gradient, name, square);
        return Require.finite("G", gradient);
    }

    /** What holds the positions holds the velocities too, and saying so lowers the index from 3 to 2. */
    private static SparseMatrix twice(StoredMatrix g) {
        return SparseMatrix.builder(2 * g.rows(), 2 * g.columns())
                .add(0, 0, g)
                .add(g.rows(), g.columns(), g)
                .build();
    }

    Motion withUpdate(StoredMatrix left, StoredMatrix right) {
        Require.shapeLike("V", right, "U", left);
        Require.rowsLike("U", left, "A", a);
        return new Motion(a, e, g, Require.thin("U", left), Require.thin("V", right), secondOrder, own);
    }

    boolean isComplex() {
        boolean stored = Stream.of(a, e, g, u, v).anyMatch(StoredMatrix::isComplex);
        return stored || (own != null && own.isComplex());
    }

    private void requireMatrices(String name) {
        if (own != null) {
            throw new BadInputException(name + " cannot be added to your own dynamics, which must include it");
        }
    }
}
