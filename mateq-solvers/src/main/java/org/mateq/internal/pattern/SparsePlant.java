package org.mateq.internal.pattern;

import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.system.Part;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.system.LinearSystem;

/** The validated data that the sparse solvers share. A given pattern overrides the level. */
public record SparsePlant(
        SparseMatrix a,
        SparseMatrix e,
        SparseMatrix q,
        int level,
        @Nullable SparseMatrix pattern) {

    public static SparsePlant of(LinearSystem system, StoredMatrix q) {
        StoredMatrix a =
                Part.requireOnly(system, "a solver for a sparse X", Part.MASS).a();
        SparseMatrix weight = symmetric("Q", q, a);
        if (weight.norm() == 0) {
            throw new BadInputException("Q is zero, but the sparse solvers measure their residual against it");
        }
        SparsePlant plain = new SparsePlant(real("A", a), SparseMatrix.identity(a.rows()), weight, 1, null);
        return Entries.isIdentity(system.e()) ? plain : plain.withMass(system.e());
    }

    public static SparseMatrix real(String name, StoredMatrix matrix) {
        if (matrix.isComplex()) {
            throw new BadInputException(name + " is complex, but the sparse solvers take real data only");
        }
        return Require.finite(name, matrix).toSparse();
    }

    public static SparseMatrix symmetric(String name, StoredMatrix matrix, StoredMatrix a) {
        Require.shapeLike(name, matrix, "A", a);
        SparseMatrix sparse = real(name, matrix);
        if (sparse.plus(-1, sparse.adjoint()).norm() > 1e-12 * sparse.norm()) {
            throw new BadInputException(name + " must be symmetric");
        }
        return Patterns.plusTranspose(sparse).times(0.5);
    }

    public SparsePlant withMass(StoredMatrix mass) {
        Require.shapeLike("E", mass, "A", a);
        SparseMatrix sparse = real("E", mass);
        try {
            var _ = SparseFactorization.of(sparse);
        } catch (SingularMatrixException singular) {
            throw new BadInputException("E is singular, but the sparse solvers need an invertible one");
        }
        return new SparsePlant(a, sparse, q, level, pattern);
    }

    public SparsePlant withLevel(int other) {
        if (other < 0) {
            throw new BadInputException("the level must be at least 0, but is " + other);
        }
        return new SparsePlant(a, e, q, other, pattern);
    }

    public SparsePlant withPattern(StoredMatrix given) {
        Require.shapeLike("the pattern", given, "A", a);
        SparseMatrix whole =
                Patterns.plusTranspose(real("the pattern", given)).plus(1, SparseMatrix.identity(a.rows()));
        return new SparsePlant(a, e, q, level, whole);
    }
}
