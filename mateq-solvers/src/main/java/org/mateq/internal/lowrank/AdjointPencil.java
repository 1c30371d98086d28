package org.mateq.internal.lowrank;

import java.util.Optional;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** {@code (A', E')}. */
final class AdjointPencil extends DerivedPencil {
    AdjointPencil(LargePencil base) {
        super(base);
    }

    @Override
    public Optional<Matrix> timesEnergy(Matrix x, boolean ofAdjoint) {
        return base.timesEnergy(x, !ofAdjoint);
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.adjointTimesA(x);
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.timesA(x);
    }

    @Override
    public Matrix timesE(Matrix x) {
        return base.adjointTimesE(x);
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return base.timesE(x);
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        return base.factor(alpha.conjugate(), beta.conjugate()).flipped();
    }

    @Override
    public boolean isDissipative() {
        return base.isDissipative();
    }
}
