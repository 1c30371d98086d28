package org.mateq.internal.system;

import java.util.Arrays;
import org.mateq.BadInputException;
import org.mateq.internal.Entries;
import org.mateq.internal.Judgement;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;
import org.mateq.system.LinearSystem;

/**
 * A system as dense matrices, on the states {@code x = N z} that its constraint allows. The equations are multiplied
 * by N', which removes the multipliers. Without a constraint N is the identity, and costs nothing.
 *
 * @param basis N
 * @param coordinates a left inverse of N
 * @param massRows N'E, before the states are restricted
 */
public record DenseSystem(Pencil pencil, Matrix basis, Matrix coordinates, Matrix massRows) {

    /** The equation is named if the memory will not do. */
    public static DenseSystem of(LinearSystem system, String equation) {
        int n = Part.requireStates(system).order();
        Require.denseMemory(n, system.isComplex(), equation);
        Pencil whole = pencilOf(system);
        if (system.constraint().norm() == 0) {
            return new DenseSystem(whole, Matrix.identity(n), Matrix.identity(n), whole.e());
        }
        // An orthonormal basis in the user's units would drown the small states in the rounding of the large ones.
        double[] scales =
                Units.of(TimeDomain.CONTINUOUS, whole.a(), whole.e()).find().congruence();
        Matrix allowed = nullSpace(system.constraint().toDense().scaledRows(scales));
        Matrix basis = allowed.scaledRows(scales);
        Matrix massRows = basis.adjoint().times(whole.e());
        Pencil restricted = new Pencil(basis.adjoint().times(whole.a()).times(basis), massRows.times(basis));
        return new DenseSystem(
                restricted, basis, allowed.scaledRows(Units.inverse(scales)).adjoint(), massRows);
    }

    private static Pencil pencilOf(LinearSystem system) {
        Matrix identity = Matrix.identity(system.order());
        Pencil plain = system.dynamics()
                .map(own ->
                        new Pencil(Require.dense("A", own.timesA(identity)), Require.dense("E", own.timesE(identity))))
                .orElseGet(() -> new Pencil(Require.dense("A", system.a()), Require.dense("E", system.e())));
        return system.updateLeft().columns() == 0
                ? plain
                : new Pencil(
                        plain.a()
                                .plusProduct(
                                        system.updateLeft(),
                                        system.updateRight().adjoint()),
                        plain.e());
    }

    /** Orthonormal columns that G' maps to 0. */
    private static Matrix nullSpace(Matrix g) {
        Svd svd = Svd.of(g.scaledColumns(Units.inverse(Entries.columnNorms(g))));
        double noise = 16 * Rounding.EPSILON * g.rows() * svd.values()[0];
        int rank =
                (int) Arrays.stream(svd.values()).filter(value -> value > noise).count();
        if (rank == g.rows()) {
            throw new BadInputException("the constraint leaves no state free to move");
        }
        return Qr.of(svd.u().columnRange(0, rank)).complement();
    }

    /** This system, whose mass matrix must be invertible for the given reason. */
    public DenseSystem requireInvertibleMass(LinearSystem system, String reason) {
        String name = system.secondOrder().isPresent() ? "M" : "E";
        Require.invertible(
                name, pencil.e(), (basis.isIdentity() ? "" : " on the states that satisfy G'x = 0") + reason);
        return this;
    }

    /** A matrix with a row for each of the user's states, such as B, C' or S. */
    public Matrix columns(StoredMatrix block) {
        return basis.adjoint().times(block.toDense());
    }

    /** A matrix with a column for each of the user's states, such as a gain. */
    public Matrix rows(StoredMatrix block) {
        return block.toDense().times(basis);
    }

    /** A square matrix that stands beside A, such as a noise term. */
    public Matrix square(StoredMatrix term) {
        return columns(rows(term));
    }

    /** The restriction of the user's X. */
    public Matrix restricted(Matrix x) {
        return congruent(coordinates, x);
    }

    /** The user's X. */
    public Matrix expanded(Matrix x) {
        return congruent(basis, x);
    }

    /** The user's gain, which ignores what the multipliers absorb. */
    public Matrix expandedGain(Matrix gain) {
        return basis.isIdentity() ? gain : Lu.of(pencil.e()).solveRight(gain).times(massRows);
    }

    /** The verdict on a candidate, which must keep to the constraint too. */
    public Judgement confined(Matrix x, Judgement judgement) {
        boolean allowed =
                basis.isIdentity() || expanded(restricted(x)).minus(x).norm() <= Rounding.TOLERABLE_ERROR * x.norm();
        return allowed ? judgement : judgement.rejected("X violates the constraint");
    }

    private static Matrix congruent(Matrix map, Matrix x) {
        return map.isIdentity() ? x : map.times(x).timesHermitian(map.adjoint());
    }
}
