package org.mateq.internal.lowrank;

import java.util.function.Supplier;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SparsePencil;

/** Two sparse matrices, which are analysed when the first combination of them is factored. */
final class MatrixPencil implements LargePencil {
    private final SparseMatrix a;
    private final SparseMatrix e;
    private final boolean unitMass;

    /** E is applied in every step, and the product with an adjoint is the faster kernel. */
    private final Supplier<SparseMatrix> adjointOfE;

    private final Supplier<SparsePencil> analysed;

    MatrixPencil(SparseMatrix a, SparseMatrix e, Ordering ordering) {
        this.a = a;
        this.e = e;
        unitMass = e.isIdentity();
        adjointOfE = new Lazy<>(e::adjoint);
        analysed = new Lazy<>(() -> new SparsePencil(a, e, ordering));
    }

    @Override
    public int order() {
        return a.rows();
    }

    @Override
    public boolean isComplex() {
        return a.isComplex() || e.isComplex();
    }

    @Override
    public Matrix timesA(Matrix x) {
        return a.times(x);
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return a.adjointTimes(x);
    }

    @Override
    public Matrix timesE(Matrix x) {
        return unitMass ? x : adjointOfE.get().adjointTimes(x);
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return unitMass ? x : e.adjointTimes(x);
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        return factor(alpha, beta, Units.none(order()));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta, Units units) {
        if (unitMass && alpha.abs() == 0 && beta.equals(Complex.of(1))) {
            return new Factors(b -> b, b -> b, 0, 1);
        }
        return Factors.of(analysed.get().factor(alpha, beta, units.equations(), units.states()));
    }

    @Override
    public boolean isHermitian() {
        return analysed.get().symmetry(Complex.of(1), Complex.of(1)).hermitian();
    }

    @Override
    public boolean isDissipative() {
        return analysed.get().isDissipative();
    }

    /** A solve is bound by memory, and so is a factorization until its fronts are large. */
    @Override
    public double factorCost() {
        Analysis analysis = analysed.get().analysis();
        return 1.2 + analysis.flops() / (100.0 * analysis.entries());
    }
}
