package org.mateq.green;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.mateq.BadInputException;
import org.mateq.internal.Require;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;

/** The Hamiltonian and the overlap of a periodic chain: within a layer, and from a layer to the next. */
record Periodic(StoredMatrix h00, StoredMatrix h01, StoredMatrix s00, StoredMatrix s01) implements Serializable {

    static final double HARMLESS_SPREAD = 8;

    int order() {
        return h00.rows();
    }

    /** The units in which the orbitals are about normalized. */
    Units units() {
        return Units.ofDiagonal(s00, HARMLESS_SPREAD);
    }

    Periodic in(Units units) {
        UnaryOperator<StoredMatrix> scale = matrix -> Units.scaled(units.equations(), matrix, units.states());
        return units.spread() == 1
                ? this
                : new Periodic(scale.apply(h00), scale.apply(h01), scale.apply(s00), scale.apply(s01));
    }

    /** {@code Q = z S00 - H00}. */
    Matrix q(Complex z) {
        Require.memory(12.0 * order() * order(), "a dense layer of order " + order());
        return s00.toDense().times(z).minus(h00.toDense());
    }

    /** The energies of the Bloch waves, ascending. */
    double[] energiesAt(double waveNumber) {
        Matrix hamiltonian = bloch(h00, h01, waveNumber);
        if (s01.norm() == 0 && s00.toDense().isIdentity()) {
            return HermitianEigen.valuesOf(hamiltonian);
        }
        Cholesky overlap = overlapAt(waveNumber);
        return HermitianEigen.valuesOf(
                overlap.solveLower(overlap.solveLower(hamiltonian).adjoint()).hermitianPart());
    }

    Cholesky overlapAt(double waveNumber) {
        return Cholesky.of(bloch(s00, s01, waveNumber))
                .orElseThrow(() -> new BadInputException("the overlap S00 + S01 exp(ik) + S01' exp(-ik) must be "
                        + "positive definite, but is not at k = " + Complex.of(waveNumber)));
    }

    private static Matrix bloch(StoredMatrix within, StoredMatrix onward, double waveNumber) {
        Matrix hop = onward.toDense().times(new Complex(Math.cos(waveNumber), Math.sin(waveNumber)));
        return within.toDense().plus(hop).plus(hop.adjoint());
    }
}
