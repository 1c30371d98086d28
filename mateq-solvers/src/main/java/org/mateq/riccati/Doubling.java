package org.mateq.riccati;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/**
 * The structure-preserving doubling algorithm (Chu, Fan and Lin) for {@code Y = T'Y (I + G Y)^-1 T + H}. Step k gives
 * what 2^k steps of the Riccati recursion would.
 *
 * <p>The recursion begins at a given X0, and {@code Y = E'(X - X0) E}. From 0 it finds the stabilizing solution only
 * if R is invertible and Q sees every unstable mode; from a positive definite X0 it needs neither.
 */
final class Doubling {
    private final Matrix start;
    private final Lu mass;
    private Matrix t;
    private Matrix g;
    private Matrix h;

    Doubling(Iterate start) {
        RiccatiProblem problem = start.problem();
        this.start = start.x();
        mass = Lu.of(problem.e());
        Matrix inputs = mass.solve(problem.b());
        t = mass.solve(start.closedLoop().a());
        g = inputs.timesHermitian(start.weight().solve(inputs.adjoint()));
        h = start.residual();
        if (problem.isContinuous()) {
            applyCayleyTransform();
        }
    }

    /**
     * Turns the continuous equation into a discrete one with the same solution. Eliminating by blocks would be
     * cheaper, but fails when the shift is near an eigenvalue of A.
     */
    private void applyCayleyTransform() {
        int n = t.rows();
        Matrix identity = Matrix.identity(n);
        double shift =
                Pencil.of(Matrix.ofBlocks(t, g, h, t.times(-1).adjoint())).cayleyParameter();
        Matrix shifted = t.plus(-shift, identity);
        Matrix inverse = Lu.of(Matrix.ofBlocks(shifted, g.times(-1), h, shifted.adjoint()))
                .inverse();
        t = inverse.submatrix(0, n, 0, n).times(2 * shift).plusIdentity();
        g = inverse.submatrix(0, n, n, 2 * n).hermitianPart().times(2 * shift);
        h = inverse.submatrix(n, 2 * n, 0, n).hermitianPart().times(-2 * shift);
    }

    /**
     * Doubles until the relative error is about the tolerance, and says whether that happened.
     *
     * @throws ArithmeticException if the iteration breaks down
     */
    boolean run(double tolerance, int mostSteps, Monitor monitor) {
        for (int k = 0; k < mostSteps; k++) {
            double error = step(tolerance);
            monitor.step("doubling", error);
            if (error <= tolerance) {
                return true;
            }
        }
        return false;
    }

    /** One step; {@code h} tends to the solution and {@code t} to zero. Returns an estimate of the error. */
    private double step(double tolerance) {
        Lu core = Lu.of(g.times(h).plusIdentity());
        Matrix coreT = core.solve(t);
        Matrix change = t.adjoint().timesHermitian(h.times(coreT));
        Matrix nextT = t.times(coreT);
        h = h.plus(change);

        double error = Math.pow(nextT.norm(), 2);
        double relativeChange = Rounding.ratio(change.norm(), h.norm());
        if (!Double.isFinite(error + relativeChange)) {
            throw new ArithmeticException("doubling overflowed the range of double precision");
        }
        // A mode that Q does not see keeps T from vanishing, while H stands still.
        if (relativeChange <= Rounding.EPSILON) {
            error = Math.min(error, relativeChange);
        }
        if (error > tolerance) {
            g = g.plus(t.timesHermitian(core.solve(g.times(t.adjoint()))));
            t = nextT;
        }
        return error;
    }

    /** The current approximation of X. */
    Matrix x() {
        return start.plus(mass.solveAdjoint(mass.solveRight(h)).hermitianPart());
    }
}
