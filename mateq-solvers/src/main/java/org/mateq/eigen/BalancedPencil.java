package org.mateq.eigen;

import static org.mateq.eigen.Symplectic.quarter;

import org.jspecify.annotations.Nullable;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.kernel.Vectors;

/**
 * A Hamiltonian problem in balanced units, with its structure kept.
 *
 * @param b absent for a Hamiltonian matrix, which then stands in the place of A
 * @param states the user's eigenvectors over the balanced ones
 */
@SuppressWarnings("ArrayRecordComponent")
record BalancedPencil(@Nullable Matrix b, Matrix a, Matrix e, double[] states) {
    private static final double HARMLESS_SPREAD = 64;

    static BalancedPencil of(Matrix h) {
        Matrix top = quarter(h, 0, 0);
        Balancing balancing =
                Balancing.ofHamiltonian(top, Matrix.identity(top.rows()), quarter(h, 0, 1), quarter(h, 1, 0));
        if (!balancing.isWorthwhile()) {
            return new BalancedPencil(null, h, Matrix.identity(h.rows()), Vectors.ones(h.rows()));
        }
        Matrix ones = Matrix.generate(top.rows(), 1, (_, _) -> 1);
        double[] states = balancing.times(ones).above(balancing.solve(ones)).toColumnMajor();
        return new BalancedPencil(null, h.scaled(Units.inverse(states), states), Matrix.identity(h.rows()), states);
    }

    /** {@code P B P}, {@code P^-1 A Z} and {@code P E Z}, for the units P and Z of the pencil {@code (B A, E)}. */
    static BalancedPencil of(Matrix b, Matrix a, Matrix e) {
        Matrix moduli = b.abs().times(a.abs());
        Units rough = Units.of(TimeDomain.CONTINUOUS, moduli, e).find();
        if (rough.spread() <= HARMLESS_SPREAD) {
            return new BalancedPencil(b, a, e, Vectors.ones(a.rows()));
        }
        Units units = rough.sharpenedFor(moduli);
        double[] rows = units.equations();
        return new BalancedPencil(
                b.scaled(rows, rows), a.scaled(Units.inverse(rows), units.states()), units.square(e), units.states());
    }
}
