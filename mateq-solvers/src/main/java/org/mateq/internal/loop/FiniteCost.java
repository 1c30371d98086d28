package org.mateq.internal.loop;

import java.util.OptionalDouble;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The optimal gain of a small loop over a finite time, by doubling a short interval. No marching method shares its steps. */
public final class FiniteCost {
    private static final double SHORT = 0.5;

    /** Over an interval, the cost Y at its end becomes {@code X + A'Y (I + G Y)^-1 A} at its start. */
    private record Interval(Matrix a, Matrix g, Matrix x) {
        Interval doubled() {
            Lu coupling = Lu.of(g.times(x).plusIdentity());
            Matrix through = coupling.solve(a);
            return new Interval(
                    a.times(through),
                    g.plus(a.times(coupling.solve(g)).times(a.adjoint())).hermitianPart(),
                    x.plus(a.adjoint().times(x).times(through)).hermitianPart());
        }
    }

    private FiniteCost() {}

    /** The error of a gain; nothing if an unstable mode takes the doubling out of range. */
    public static OptionalDouble errorOf(Matrix k, Loop loop, double horizon) {
        int n = loop.order();
        Matrix identity = Matrix.identity(n);
        Matrix b = loop.standardInputs();
        Matrix f = loop.timesF(identity);
        Matrix hamiltonian = Matrix.ofBlocks(f.times(-1), b.times(b.adjoint()), loop.timesQ(identity), f.adjoint());
        int doublings = Math.max(0, Math.getExponent(hamiltonian.norm() * horizon / SHORT) + 1);
        if (Math.scalb(Rounding.EPSILON, doublings) > Rounding.TOLERABLE_ERROR) {
            return OptionalDouble.empty();
        }

        Matrix flow = hamiltonian.times(Math.scalb(horizon, -doublings)).exp();
        Matrix a = Lu.of(flow.submatrix(0, n, 0, n)).inverse();
        Interval interval = new Interval(
                a,
                a.times(flow.submatrix(0, n, n, 2 * n)),
                flow.submatrix(n, 2 * n, 0, n).times(a));
        double growth = 1;
        for (int step = 0; step < doublings; step++) {
            interval = interval.doubled();
            growth = Math.max(growth, interval.a.maxNorm());
        }
        double rounding = Rounding.EPSILON * (Math.scalb(1.0, doublings) + growth * growth);
        Matrix optimal = b.adjoint().times(interval.x);
        return rounding <= Rounding.TOLERABLE_ERROR / 2
                ? OptionalDouble.of(Gain.changeInEntries(optimal, k) + rounding)
                : OptionalDouble.empty();
    }
}
