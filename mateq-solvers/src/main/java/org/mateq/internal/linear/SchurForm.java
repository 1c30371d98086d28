package org.mateq.internal.linear;

import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Schur;

/** A balanced pencil made triangular: {@code rows A columns = S} and {@code rows E columns = T}. */
public record SchurForm(Matrix rows, Pencil triangular, Matrix columns, List<Complex> alpha, List<Complex> beta) {

    public static SchurForm of(Pencil pencil) {
        Balancing balancing = Balancing.of(pencil.a(), pencil.e());
        Schur schur = Schur.of(balancing.similar(pencil.a()), balancing.similar(pencil.e()));
        return new SchurForm(
                balancing.solve(schur.q()).adjoint(),
                new Pencil(schur.s(), schur.t()),
                balancing.times(schur.z()),
                schur.alpha(),
                schur.beta());
    }

    /** The form whose S has no 2 x 2 blocks. */
    public SchurForm toComplex() {
        Matrix identity = Matrix.identity(rows.rows());
        Schur inner = new Schur(identity, triangular.a(), triangular.e(), identity, alpha, beta).toComplex();
        return new SchurForm(
                inner.q().adjoint().times(rows),
                new Pencil(inner.s(), inner.t()),
                columns.times(inner.z()),
                inner.alpha(),
                inner.beta());
    }

    /** By about how much the balancing lets the two changes of coordinates enlarge an error. */
    double magnification() {
        return rows.norm() * columns.norm() / rows.rows();
    }

    public Complex eigenvalue(int i) {
        return alpha.get(i).dividedBy(beta.get(i));
    }

    /** The form of the adjoint pencil: reversing the order of the states makes S' and T' upper triangular. */
    SchurForm adjoint() {
        int[] reversal = Reordering.reversal(rows.rows());
        return new SchurForm(
                Reordering.rows(columns.adjoint(), reversal),
                new Pencil(flipped(triangular.a(), reversal), flipped(triangular.e(), reversal)),
                Reordering.columns(rows.adjoint(), reversal),
                alpha.reversed().stream().map(Complex::conjugate).toList(),
                beta.reversed().stream().map(Complex::conjugate).toList());
    }

    private static Matrix flipped(Matrix triangle, int[] reversal) {
        return Reordering.rows(Reordering.columns(triangle.adjoint(), reversal), reversal);
    }
}
