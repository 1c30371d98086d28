package org.mateq.internal.lowrank;

import java.util.function.UnaryOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;

/**
 * The differential states of a system that also has algebraic equations. Eliminating those would fill the matrices, so
 * each solve is one with the whole sparse pencil and a right side that ends in zeros.
 */
abstract class BorderedPencil extends DerivedPencil {
    final Partition a;
    final SparseMatrix e11;
    private final MatrixPencil whole;

    BorderedPencil(Partition a, SparseMatrix e11, Ordering ordering) {
        super(new MatrixPencil(a.a11(), e11, ordering));
        this.a = a;
        this.e11 = e11;
        whole = new MatrixPencil(a.whole(), a.padded(e11).build(), ordering);
    }

    /** Solves with E, which the whole pencil cannot do. */
    abstract Factors mass();

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        if (alpha.abs() > 0) {
            return leading(whole.factor(alpha, beta));
        }
        Factors mass = mass();
        Complex scale = Complex.of(1).dividedBy(beta);
        return new Factors(
                b -> mass.solve(b).times(scale),
                b -> mass.solveAdjoint(b).times(scale.conjugate()),
                mass.bytes(),
                beta.equals(Complex.of(1)) ? mass.definiteness() : 0);
    }

    Factors leading(Factors ofWhole) {
        return new Factors(
                leading(ofWhole.forward()), leading(ofWhole.adjoint()), ofWhole.bytes(), ofWhole.definiteness());
    }

    private UnaryOperator<Matrix> leading(UnaryOperator<Matrix> solve) {
        return b ->
                solve.apply(b.above(Matrix.zeros(a.a22().rows(), b.columns()))).rowRange(0, order());
    }

    @Override
    public boolean isComplex() {
        return whole.isComplex();
    }

    @Override
    public boolean isHermitian() {
        return whole.isHermitian();
    }

    @Override
    public double factorCost() {
        return whole.factorCost();
    }
}
