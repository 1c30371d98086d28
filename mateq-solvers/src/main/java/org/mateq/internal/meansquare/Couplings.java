package org.mateq.internal.meansquare;

import java.util.List;
import org.mateq.internal.Require;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;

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
