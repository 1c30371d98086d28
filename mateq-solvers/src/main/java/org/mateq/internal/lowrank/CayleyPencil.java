package org.mateq.internal.lowrank;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.sparse.SingularMatrixException;

/**
 * {@code (A - E, (A + E) / 2)}, whose Lyapunov operator in continuous time is that of {@code (A, E)} in discrete time.
 * So one ADI iteration serves both, with the same residual.
 */
public final class CayleyPencil extends DerivedPencil {
    public CayleyPencil(LargePencil base) {
        super(base);
    }

    /** The eigenvalue of the original pencil. */
    public static Complex discreteOf(Complex eigenvalue) {
        return Complex.of(2).plus(eigenvalue).dividedBy(Complex.of(2).minus(eigenvalue));
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.timesA(x).minus(base.timesE(x));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.adjointTimesA(x).minus(base.adjointTimesE(x));
    }

    @Override
    public Matrix timesE(Matrix x) {
        return base.timesA(x).plus(base.timesE(x)).times(0.5);
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return base.adjointTimesA(x).plus(base.adjointTimesE(x)).times(0.5);
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        try {
            return base.factor(beta.times(0.5).plus(alpha), beta.times(0.5).minus(alpha));
        } catch (SingularMatrixException singular) {
            // This pencil's mass matrix is singular where the user's need not be.
            if (alpha.abs() == 0 && !Descriptor.isSingular(base, 1)) {
                throw ModeSearch.noFactor(Complex.of(-1));
            }
            throw singular;
        }
    }
}
