package org.mateq.internal.linear;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Balancing;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Precision;

/**
 * Solves {@code L(X) + C = 0} for stable pencils with matrix products alone. The equation is rewritten as
 * {@code X = U X V' + X0}, and each step doubles the number of terms of its series.
 */
public final class SquaredSmith {
    /** A series whose terms grow by this much loses too many digits, if it converges at all. */
    private static final double LARGEST_GROWTH = 1e12;

    private static final double VANISHED = 1e-4;

    private final SylvesterOperator operator;
    private final double shift;
    private final Powers left;
    private final Powers right;
    private final int mostSteps;
    private int stepsTaken;

    public SquaredSmith(SylvesterOperator operator, int mostSteps) {
        this.operator = operator;
        this.mostSteps = mostSteps;
        shift = operator.time() == TimeDomain.CONTINUOUS ? shiftFor(operator) : 0;
        left = new Powers(operator.time(), operator.left(), shift);
        right = operator.isLyapunov() ? left : new Powers(operator.time(), operator.right(), shift);
    }

    /** A negative shift serves pencils that lie wholly in the right half-plane. */
    private static double shiftFor(SylvesterOperator operator) {
        Pencil pencil = operator.left();
        double size = pencil.cayleyShift();
        if (!operator.isLyapunov()) {
            size = Math.sqrt(size) * Math.sqrt(operator.right().cayleyShift());
        }

        return pencil.e().isIdentity() && pencil.a().trace().real() > 0 ? -size : size;
    }

    /**
     * Sums the series until the rest is below the tolerance, relative to X.
     *
     * @throws Breakdown if it does not converge
     */
    public Matrix solve(Matrix constant, double tolerance, Monitor monitor) {
        // Unit size keeps every entry within the range of single precision.
        double size = Balancing.nearestPowerOfTwo(Math.max(constant.norm(), Double.MIN_NORMAL));
        double factor = operator.time() == TimeDomain.CONTINUOUS ? 2 * shift : 1;
        Matrix x = operator.sandwich(left.weight(), constant.times(1 / size), right.weight());
        double rest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < mostSteps; k++) {
            x = doubled(x, k, rest * 0x1p-18 < tolerance);
            Matrix probed = right.nextOnProbe(k);
            rest = Rounding.ratio(left.nextTimes(k, x.times(probed)).norm(), x.norm());
            monitor.step("smith", rest);
            if (rest <= tolerance) {
                stepsTaken = k;
                return x.times(factor * size);
            }
            requireBounded(rest);
        }
        throw tooSlow();
    }

    /**
     * The correction for a residual. The series is summed until the powers have vanished, since a slow mode that the
     * residual hardly excites may be most of the error.
     */
    public Matrix correction(Matrix residual) {
        Matrix x = operator.sandwich(left.weight(), residual, right.weight());
        for (int k = 0; k < mostSteps; k++) {
            x = doubled(x, k, false);
            double contraction = contractionAfter(k);
            if (contraction < VANISHED) {
                return operator.time() == TimeDomain.CONTINUOUS ? x.times(2 * shift) : x;
            }
            requireBounded(contraction);
        }
        throw tooSlow();
    }

    private double contractionAfter(int k) {
        double ofLeft = left.nextOnProbe(k).norm();
        return ofLeft * (operator.isLyapunov() ? ofLeft : right.nextOnProbe(k).norm());
    }

    /** Proves that the solution is unique. The series alone does not, since C may leave an unstable mode at rest.
     *
     * @throws Breakdown if the powers do not vanish
     */
    public void requireContraction() {
        for (int k = stepsTaken; k < mostSteps; k++) {
            double contraction = contractionAfter(k);
            if (contraction < VANISHED) {
                return;
            }
            requireBounded(contraction);
        }
        throw tooSlow();
    }

    /** About the most that a residual is magnified in an entry of X, once the series is known to converge. */
    public double inverseNorm() {
        double factor = operator.time() == TimeDomain.CONTINUOUS ? 2 * Math.abs(shift) : 1;
        double ofLeft = left.sumOfSquares();
        double sum = Math.sqrt(ofLeft) * Math.sqrt(operator.isLyapunov() ? ofLeft : right.sumOfSquares());
        // Rounding errors spread over all directions, so their spectral norm is far below their Frobenius norm.
        return factor * sum / Math.max(1, Math.sqrt(operator.left().order()) / 4);
    }

    private static void requireBounded(double growth) {
        if (!(growth < LARGEST_GROWTH)) {
            throw new Breakdown("the Smith iteration diverges, as it does unless A is stable");
        }
    }

    private Breakdown tooSlow() {
        return new Breakdown("the Smith iteration did not converge in " + mostSteps + " steps");
    }

    /** Terms so small that only their leading digits reach X are formed in single precision. */
    private Matrix doubled(Matrix x, int k, boolean small) {
        if (small) {
            return Precision.SINGLE.compute(() -> doubled(x, k, false));
        }
        Matrix half = left.get(k).times(x);
        Matrix last = right.get(k).adjoint();
        return operator.isLyapunov() ? x.plusHermitianProduct(half, last) : x.plusProduct(half, last);
    }
}
