package org.mateq.riccati;

import java.util.function.UnaryOperator;
import org.mateq.internal.linear.Spectrum;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Precision;

/** Turns {@code A'Y + Y A - Y B R^-1 B'Y + Q = 0} into a discrete equation with the same solution. */
final class Cayley {
    /** Rounding errors grow with the square of {@code shift |(A - shift I)^-1|}. */
    private static final double LARGEST_AMPLIFICATION = 20;

    private static final int MOST_TRIALS = 24;

    private final Matrix a;
    private final Matrix b;
    private final Matrix q;
    private final Matrix r;
    private final int n;

    Cayley(Matrix a, Matrix b, Matrix q, Matrix r) {
        this.a = a;
        this.b = b;
        this.q = q;
        this.r = r;
        n = a.rows();
    }

    /** Starts from the shift that converges fastest, and raises it until it is clear of the eigenvalues of A. */
    Doubling.State transform() {
        double largest = largestEigenvalue();
        double smallest =
                Precision.DOUBLE.compute(() -> 1 / Spectrum.radius(2 * n, inverseOfHamiltonian(-1e-9 * largest)));
        double shift = Spectrum.cayleyShift(smallest, largest, a.norm());
        Lu shifted = factor(shift);
        for (int trial = 0;
                trial < MOST_TRIALS
                        && Double.isFinite(3 * shift)
                        && !(shift * inverseNorm(shifted) <= LARGEST_AMPLIFICATION);
                trial++) {
            shift = Math.clamp(largest > 0 ? largest : 0, 1.5 * shift, 3 * shift);
            shifted = factor(shift);
        }
        Matrix inverse = shifted.inverse();
        Matrix inputs = inverse.times(b);
        Matrix weighted = inputs.adjoint().times(q);
        Matrix core = r.plus(weighted.timesHermitian(inputs));
        Matrix resolvent = inverse.minus(inputs.times(Lu.of(core).solve(weighted.times(inverse))));
        return new Doubling.State(
                resolvent.times(2 * shift).plusIdentity(),
                Reach.of(inputs, core.times(1 / (2 * shift))),
                inverse.adjoint().timesHermitian(q.times(resolvent)).times(2 * shift));
    }

    private Lu factor(double shift) {
        return Lu.of(a.plus(-shift, Matrix.identity(n)));
    }

    private double inverseNorm(Lu factors) {
        return Math.sqrt(Spectrum.radius(n, v -> factors.solveAdjoint(factors.solve(v))));
    }

    private double largestEigenvalue() {
        Lu weight = Lu.of(r);
        return Spectrum.radius(2 * n, v -> {
            Matrix state = v.rowRange(0, n);
            Matrix costate = v.rowRange(n, 2 * n);
            Matrix top = a.times(state).plus(b.times(weight.solve(b.adjoint().times(costate))));
            return top.above(q.times(state).minus(a.adjoint().times(costate)));
        });
    }

    /** Solves with {@code [A G; Q -A']} by way of A, which the nudge keeps from being exactly singular. */
    private UnaryOperator<Matrix> inverseOfHamiltonian(double nudge) {
        Lu dynamics = factor(nudge);
        Matrix inputs = dynamics.solve(b);
        Lu core = Lu.of(r.plus(inputs.adjoint().timesHermitian(q.times(inputs))));
        return v -> {
            Matrix free = dynamics.solve(v.rowRange(0, n));
            Matrix load = v.rowRange(n, 2 * n);
            Matrix state = free.minus(
                    inputs.times(core.solve(inputs.adjoint().times(q.times(free).minus(load)))));
            return state.above(dynamics.solveAdjoint(q.times(state).minus(load)));
        };
    }
}
