package org.mateq.internal.linear;

import java.util.Comparator;
import java.util.List;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;

/** Whether the poles of a pencil are stable, decided by the cheapest test that settles it. */
public sealed interface Stability {
    /** Poles on the boundary are double, so rounding moves them by about this share of their size. */
    double BAND = 1e-7;

    /** The share of the pencil's scale within which a small pole counts as zero. */
    double ZERO_BAND = 1e-11;

    /** Every pole is clear of the boundary. */
    record Stable() implements Stability {}

    /** No pole is clearly unstable, but this one is on the boundary as far as rounding can tell. */
    record Marginal(Complex pole) implements Stability {}

    record Unstable(Complex pole) implements Stability {}

    /**
     * Tests a pencil.
     *
     * @param scale the size of the matrices that it was computed from
     * @param x a Hermitian matrix for which {@code v'E'X E v} may decay along every solution, as a Riccati solution does
     */
    static Stability of(TimeDomain time, Pencil pencil, double scale, Matrix x) {
        return isLyapunovFunction(time, pencil, scale, x) ? new Stable() : of(time, pencil, scale);
    }

    static Stability of(TimeDomain time, Pencil pencil, double scale) {
        return hasSmallPower(time, pencil, scale) ? new Stable() : ofPoles(time, pencil.eigenvalues(), scale);
    }

    static Stability ofPoles(TimeDomain time, List<Complex> poles, double scale) {
        Complex worst = poles.stream()
                .min(Comparator.comparingDouble(pole -> clearance(time, pole, scale)))
                .orElseThrow();
        double clearance = clearance(time, worst, scale);
        if (clearance > 1) {
            return new Stable();
        }
        return clearance >= -1 ? new Marginal(worst) : new Unstable(worst);
    }

    /** The margin of a pole in units of its uncertainty. */
    static double clearance(TimeDomain time, Complex pole, double scale) {
        double margin = time.margin(pole);
        double band = time == TimeDomain.DISCRETE ? BAND : BAND * pole.abs() + ZERO_BAND * scale;
        return margin == 0 || Double.isInfinite(margin) ? margin : margin / band;
    }

    private static boolean isLyapunovFunction(TimeDomain time, Pencil pencil, double scale, Matrix x) {
        if (!Cholesky.isPositiveDefinite(x)) {
            return false;
        }
        SylvesterOperator flow = SylvesterOperator.lyapunov(time, pencil.adjoint());
        List<Matrix> terms = flow.termsAt(x);
        Matrix decay;
        double noise = 4 * Rounding.EPSILON * x.norm() * pencil.a().norm();
        if (time == TimeDomain.CONTINUOUS) {
            Matrix energy = flow.sandwich(pencil.e().adjoint(), x, pencil.e().adjoint());
            decay = energy.times(-4 * BAND * scale).minus(terms.getFirst()).minus(terms.getLast());
            noise *= pencil.e().norm();
        } else {
            decay = terms.getLast().times(1 - 4 * BAND).minus(terms.getFirst());
            noise = noise * pencil.a().norm()
                    + 4 * Rounding.EPSILON * terms.getLast().norm();
        }
        return Cholesky.isPositiveDefinite(decay.plus(-noise, Matrix.identity(x.rows())));
    }

    /** A power of norm below 1 proves stability; twenty squarings reach it only if the poles are clear of the band. */
    private static boolean hasSmallPower(TimeDomain time, Pencil pencil, double scale) {
        boolean continuous = time == TimeDomain.CONTINUOUS;
        Pencil tested =
                continuous ? new Pencil(pencil.a().plus(2 * ZERO_BAND * scale, pencil.e()), pencil.e()) : pencil;
        Powers powers = new Powers(time, tested, continuous ? tested.cayleyShift() : 0);
        for (int k = 0; k <= 20; k++) {
            double norm = powers.get(k).norm();
            if (!(norm >= 0.5 && norm < 1e6)) {
                return norm < 0.5;
            }
        }
        return false;
    }
}
