package org.mateq.internal.lowrank;

import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.lowrank.LowRankSettings;

/**
 * A constrained pencil as {@code x' = F x} on all states, for methods that know no constraint. With the projector P on
 * the allowed states, {@code F = E^-1 A P - rate (I - P)}: the forbidden ones die out, and touch nothing.
 */
public final class UnconstrainedPencil extends DerivedPencil {
    private final Factors mass;
    private final double rate;

    public UnconstrainedPencil(LargePencil base, LowRankSettings settings) {
        super(base);
        ShiftedSystem system = ShiftedSystem.of(base, settings);
        mass = system.mass();
        // Beyond the true poles, so that no search for the slowest meets it.
        rate = 1.2345 * system.scale();
    }

    /** Whether a pole is that of the forbidden states, and none of the system. */
    public boolean isArtificial(Complex pole) {
        return pole.plus(Complex.of(rate)).abs() <= 1e-6 * rate;
    }

    /** B as it acts on the states. */
    public Matrix inputs(Matrix b) {
        return mass.solve(b);
    }

    /** {@code P X}. */
    public Matrix project(Matrix x) {
        return mass.solve(base.timesE(x));
    }

    /** {@code P'X}. */
    public Matrix projectAdjoint(Matrix x) {
        return base.adjointTimesE(mass.solveAdjoint(x));
    }

    @Override
    public Matrix timesA(Matrix x) {
        Matrix allowed = project(x);
        return mass.solve(base.timesA(allowed)).plus(-rate, x.minus(allowed));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        Matrix costate = mass.solveAdjoint(x);
        return projectAdjoint(base.adjointTimesA(costate)).plus(-rate, x.minus(base.adjointTimesE(costate)));
    }

    @Override
    public Matrix timesE(Matrix x) {
        return x;
    }

    @Override
    public Matrix adjointTimesE(Matrix x) {
        return x;
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        Complex forbidden = Complex.of(1).dividedBy(beta.minus(alpha.times(rate)));
        if (alpha.abs() == 0) {
            return new Factors(b -> b.times(forbidden), b -> b.times(forbidden.conjugate()), 0, 0);
        }
        Factors factors = base.factor(alpha, beta);
        return new Factors(
                b -> factors.solve(base.timesE(b)).plus(b.minus(project(b)).times(forbidden)),
                b -> base.adjointTimesE(factors.solveAdjoint(b))
                        .plus(b.minus(projectAdjoint(b)).times(forbidden.conjugate())),
                factors.bytes(),
                0);
    }

    @Override
    public boolean isConstrained() {
        return false;
    }

    @Override
    public boolean isHermitian() {
        return false;
    }

    @Override
    public boolean isDissipative() {
        return base.isDissipative();
    }
}
