package org.mateq.flow;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.Require;
import org.mateq.internal.RequireReal;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;

/**
 * {@code Ec c' = Ac c + Acz z + Bc u}: a concentration or temperature that the velocity z of a {@link Flow} carries. It
 * adds {@code Cc c} to the output. Immutable.
 */
public final class Concentration {
    final SparseMatrix a;
    final SparseMatrix coupling;
    final SparseMatrix e;
    final @Nullable Matrix b;
    final @Nullable Matrix c;

    private Concentration(
            SparseMatrix a, SparseMatrix coupling, SparseMatrix e, @Nullable Matrix b, @Nullable Matrix c) {
        this.a = a;
        this.coupling = coupling;
        this.e = e;
        this.b = b;
        this.c = c;
    }

    /**
     * The equation with {@code Ec = I}, {@code Bc = 0} and {@code Cc = 0}.
     *
     * @param acz the form of {@code -z . grad(c)} for the steady concentration, sign included
     */
    public static Concentration of(StoredMatrix ac, StoredMatrix acz) {
        int n = Require.square("Ac", ac);
        Require.rowsLike("Acz", acz, "Ac", ac);
        return new Concentration(
                RequireReal.matrix("Ac", ac).toSparse(),
                RequireReal.matrix("Acz", acz).toSparse(),
                SparseMatrix.identity(n),
                null,
                null);
    }

    /** The equation with this mass matrix Ec. */
    public Concentration withMass(StoredMatrix ec) {
        Require.shapeLike("Ec", ec, "Ac", a);
        return new Concentration(a, coupling, RequireReal.matrix("Ec", ec).toSparse(), b, c);
    }

    /** The equation with this Bc. A boundary input whose lifting is d has {@code Bc = Acz d}, on all velocity dofs. */
    public Concentration withInput(StoredMatrix bc) {
        Require.rowsLike("Bc", bc, "Ac", a);
        return new Concentration(a, coupling, e, RequireReal.dense("Bc", bc), c);
    }

    /** The equation with this Cc. */
    public Concentration withOutput(StoredMatrix cc) {
        Require.columnsLike("Cc", cc, "Ac", a);
        return new Concentration(a, coupling, e, b, RequireReal.dense("Cc", cc));
    }
}
