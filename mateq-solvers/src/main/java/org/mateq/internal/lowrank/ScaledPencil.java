package org.mateq.internal.lowrank;

import java.util.Arrays;
import java.util.Optional;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/** A pencil in other {@link Units}. It solves with the user's matrices, but picks their pivots in these units. */
final class ScaledPencil extends DerivedPencil {
    private final double[] left;
    private final double[] right;
    private final double[] inverseOfLeft;
    private final double[] inverseOfRight;
    private final boolean congruent;

    ScaledPencil(LargePencil base, Units units) {
        super(base);
        left = units.equations();
        right = units.states();
        inverseOfLeft = Units.inverse(left);
        inverseOfRight = Units.inverse(right);
        congruent = Arrays.equals(left, right);
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.timesA(x.scaledRows(right)).scaledRows(left);
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.adjointTimesA(x.scaledRows(left)).scaledRows(right);
    }

    @Override
    public Matrix timesE(Matrix x) {
        return base.timesE(x.scaledRows(right)).scaledRows(left);
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return base.adjointTimesE(x.scaledRows(left)).scaledRows(right);
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        return factor(alpha, beta, Units.none(order()));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta, Units further) {
        Factors factors = base.factor(alpha, beta, new Units(left, right).then(further));
        return new Factors(
                b -> factors.solve(b.scaledRows(inverseOfLeft)).scaledRows(inverseOfRight),
                b -> factors.solveAdjoint(b.scaledRows(inverseOfRight)).scaledRows(inverseOfLeft),
                factors.bytes(),
                factors.definiteness());
    }

    @Override
    public Optional<Matrix> timesEnergy(Matrix x, boolean ofAdjoint) {
        return base.timesEnergy(x.scaledRows(ofAdjoint ? left : right), ofAdjoint)
                .map(product -> product.scaledRows(ofAdjoint ? inverseOfRight : inverseOfLeft));
    }

    @Override
    public boolean isHermitian() {
        return congruent && base.isHermitian();
    }

    @Override
    public boolean suitsGalerkin() {
        return congruent && base.suitsGalerkin();
    }

    @Override
    public boolean isDissipative() {
        return base.isDissipative();
    }
}
