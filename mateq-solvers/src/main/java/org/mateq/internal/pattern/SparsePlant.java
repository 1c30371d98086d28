package org.mateq.internal.pattern;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Require;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.system.Part;
import org.mateq.internal.units.UnitSearch;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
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

    /** The roots of the diagonal of Q, as a column. */
    public Matrix roots() {
        return Matrix.ofColumnMajor(
                q.rows(), 1, Arrays.stream(Entries.diagonal(q)).map(Math::sqrt).toArray());
    }

    /** The plant whose Lyapunov equation has the form of a Riccati equation. */
    public SparsePlant adjoint() {
        return new SparsePlant(a.adjoint(), e.adjoint(), q, level, pattern);
    }

    /** Units for the Riccati equation with these inputs, which are in like units. The user's stay if they are good. */
    public Units units(StoredMatrix b) {
        UnitSearch search = Units.of(TimeDomain.CONTINUOUS, a, e).reachedBy(b).seenBy(roots().adjoint());
        Units found = search.find();
        if (found.spread() == 1) {
            return Units.none(a.rows());
        }
        // Least squares feel the square of any imbalance that is left.
        return (search.groups().size() == 1 ? found.sharpenedFor(a) : found).congruentWithin(4);
    }

    /** The same plant in these units, which keep every pattern. */
    public SparsePlant in(Units units) {
        double[] left = units.equations();
        double[] right = units.states();
        return new SparsePlant(scaled(left, a, right), scaled(left, e, right), scaled(right, q, right), level, pattern);
    }

    public static SparseMatrix scaled(double[] left, SparseMatrix matrix, double[] right) {
        return Units.scaled(left, matrix, right).toSparse();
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
