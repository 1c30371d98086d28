package org.mateq.internal.lowrank;

import org.mateq.linalg.Matrix;

/** A pencil that is made from another, and is like it in whatever it does not override. */
abstract class DerivedPencil implements LargePencil {
    final LargePencil base;

    DerivedPencil(LargePencil base) {
        this.base = base;
    }

    @Override
    public int order() {
        return base.order();
    }

    @Override
    public boolean isComplex() {
        return base.isComplex();
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.timesA(x);
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.adjointTimesA(x);
    }

    @Override
    public Matrix timesE(Matrix x) {
        return base.timesE(x);
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return base.adjointTimesE(x);
    }

    @Override
    public boolean isConstrained() {
        return base.isConstrained();
    }

    @Override
    public boolean isHermitian() {
        return base.isHermitian();
    }

    @Override
    public boolean suitsGalerkin() {
        return isConstrained() ? base.suitsGalerkin() : isHermitian();
    }

    @Override
    public double factorCost() {
        return base.factorCost();
    }

    @Override
    public double meanSolverSteps() {
        return base.meanSolverSteps();
    }
}
