package org.mateq.internal.meansquare;

import java.util.List;
import org.mateq.internal.Require;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Extended;

/** The map from a Hermitian X to {@code sum Ni X Ni'}. */
public record Couplings(List<StoredMatrix> terms) {

    /** The user's terms, validated against A. */
    public static Couplings of(List<? extends StoredMatrix> terms, StoredMatrix a) {
        for (int i = 0; i < terms.size(); i++) {
            Require.shapeLike("N" + (i + 1), terms.get(i), "A", a);
            Require.finite("N" + (i + 1), terms.get(i));
        }
        return new Couplings(List.copyOf(terms));
    }

    public Couplings adjoint() {
        return new Couplings(terms.stream().map(StoredMatrix::adjoint).toList());
    }

    public boolean isComplex() {
        return terms.stream().anyMatch(StoredMatrix::isComplex);
    }

    /** With each term as {@code diag(left) Ni diag(right)}. */
    public Couplings scaled(double[] left, double[] right) {
        return new Couplings(
                terms.stream().map(term -> Units.scaled(left, term, right)).toList());
    }

    /** With the moduli of the entries. */
    public Couplings abs() {
        return new Couplings(
                terms.stream().<StoredMatrix>map(term -> term.toDense().abs()).toList());
    }

    /** About how much the map magnifies a matrix. */
    public double typicalGain() {
        return terms.stream()
                .mapToDouble(term -> term.norm() * term.norm() / term.rows())
                .sum();
    }

    Extended precise(Matrix x) {
        Extended sum = Extended.of(Matrix.zeros(x.rows(), x.rows()));
        for (StoredMatrix term : terms) {
            Matrix dense = term.toDense();
            sum = sum.plus(Extended.of(x).timesOnLeft(dense).times(dense.adjoint()));
        }
        return sum;
    }

    public Matrix apply(Matrix x) {
        Matrix sum = Matrix.zeros(x.rows(), x.rows());
        for (StoredMatrix term : terms) {
            Matrix left = term.times(x);
            sum = sum.plus(
                    term instanceof Matrix dense
                            ? left.timesHermitian(dense.adjoint())
                            : term.times(left.adjoint()).hermitianPart());
        }
        return sum;
    }
}
