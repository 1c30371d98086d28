package org.mateq.green;

import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The coefficients of {@code X + B X^-1 A = Q}. */
record Blocks(Matrix a, Matrix b, Matrix q) {

    int order() {
        return q.rows();
    }

    double scale() {
        return q.norm() + a.norm() + b.norm();
    }

    boolean isHermitian() {
        return a.minus(b.adjoint()).norm() + imaginaryPart(q).norm() <= 1e-15 * scale();
    }

    Blocks in(Units units) {
        return new Blocks(units.square(a), units.square(b), units.square(q));
    }

    /** The equation of the lead that runs the other way. */
    Blocks mirrored() {
        return new Blocks(b, a, q);
    }

    /** {@code Q - l B - A / l}, which is singular if l is an eigenvalue of {@code X^-1 A}. */
    Matrix symbol(Complex l) {
        return q.minus(b.times(l)).minus(a.times(Complex.of(1).dividedBy(l)));
    }

    /** The candidate {@code X = Q - Sigma}. */
    Surface surface(Matrix selfEnergy) {
        Matrix x = q.minus(selfEnergy);
        Matrix green = Lu.of(x).inverse();
        Matrix transfer = green.times(a);
        Matrix implied = b.times(transfer);
        Matrix defect = implied.minus(selfEnergy);
        double residual = Rounding.ratio(defect.norm(), x.norm() + implied.norm() + q.norm());
        return new Surface(this, selfEnergy, green, transfer, defect, residual);
    }

    /** {@code (M - M') / 2i}. */
    static Matrix imaginaryPart(Matrix m) {
        return m.minus(m.adjoint()).times(new Complex(0, -0.5));
    }

    /** A square matrix of zeros but for one block, which begins at that row and column. */
    static Matrix embedded(Matrix block, int order, int row, int column) {
        Matrix rows = Matrix.zeros(block.rows(), column)
                .beside(block)
                .beside(Matrix.zeros(block.rows(), order - column - block.columns()));
        return Matrix.zeros(row, order).above(rows).above(Matrix.zeros(order - row - block.rows(), order));
    }
}
