package org.mateq.internal.hamiltonian;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mateq.internal.Entries;
import org.mateq.internal.loop.Loop;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lowrank.Dynamics;

/**
 * Solves with {@code Z = [A, -B B'; -Q, -A']} by one solve with A and one with A'. Where A is singular, which Z need not
 * be, a slightly shifted Z is solved with instead, and refinement removes the shift.
 */
public final class HamiltonianInverse {
    private static final double SHIFT = 1.37e-3;
    private static final int MOST_SWEEPS = 30;

    private final Loop loop;
    private final Dynamics.Solver minus;
    private final Dynamics.Solver plus;
    private final Matrix forwardResponse;
    private final Matrix backwardResponse;
    private final Lu coupling;
    private int sweeps;

    private HamiltonianInverse(Loop loop, double shift) {
        this.loop = loop;
        minus = loop.shifted(shift);
        plus = shift == 0 ? minus : loop.shifted(-shift);
        forwardResponse = minus.solve(loop.b());
        backwardResponse = plus.solve(loop.b());
        coupling = Lu.of(
                backwardResponse.adjoint().times(loop.timesQ(forwardResponse)).plusIdentity());
    }

    public static HamiltonianInverse of(Loop loop) {
        // The shift must be far below the slowest closed-loop pole, yet far enough from 0 for a chain of integrators.
        double small = SHIFT * loop.slowest();
        return DoubleStream.of(0, small, SHIFT * small, 100 * small, 10 * SHIFT * loop.fastest())
                .mapToObj(shift -> attempt(loop, shift))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new Breakdown("the Hamiltonian could not be inverted; try the method galerkin"));
    }

    private static Optional<HamiltonianInverse> attempt(Loop loop, double shift) {
        try {
            HamiltonianInverse inverse = new HamiltonianInverse(loop, shift);
            return inverse.calibrate() ? Optional.of(inverse) : Optional.empty();
        } catch (Breakdown singular) {
            return Optional.empty();
        }
    }

    /** Counts the sweeps of refinement that a random right side needs, and says whether they converge. */
    private boolean calibrate() {
        Matrix right = timesMass(Entries.probe(2 * loop.order(), 1));
        Matrix z = shiftedSolve(right);
        double last = Double.POSITIVE_INFINITY;
        for (sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
            Matrix defect = right.minus(times(z));
            Matrix correction = shiftedSolve(defect);
            double size = correction.norm() / z.norm();
            if (size <= 1e-12 || !(size <= last / 2)) {
                return size <= 1e-8 && defect.norm() <= 1e-6 * right.norm();
            }
            z = z.plus(correction);
            last = size;
        }
        return false;
    }

    public Matrix solve(Matrix right) {
        Matrix z = shiftedSolve(right);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            z = z.plus(shiftedSolve(right.minus(times(z))));
        }
        return z;
    }

    private Matrix shiftedSolve(Matrix right) {
        Matrix g = costate(right);
        Matrix free = minus.solve(state(right));
        Matrix u = coupling.solve(backwardResponse.adjoint().times(g.plus(loop.timesQ(free))));
        Matrix x = free.minus(forwardResponse.times(u));
        return x.above(plus.solveAdjoint(g.plus(loop.timesQ(x))).times(-1));
    }

    public Matrix times(Matrix z) {
        Matrix x = state(z);
        Matrix p = costate(z);
        Matrix top = loop.dynamics()
                .timesA(x)
                .minus(loop.b().times(loop.b().adjoint().times(p)));
        return top.above(loop.timesQ(x).plus(loop.dynamics().adjointTimesA(p)).times(-1));
    }

    /** {@code diag(E, E') z}. */
    Matrix timesMass(Matrix z) {
        return loop.dynamics().timesE(state(z)).above(loop.dynamics().adjointTimesE(costate(z)));
    }

    static Matrix state(Matrix z) {
        return z.rowRange(0, z.rows() / 2);
    }

    public static Matrix costate(Matrix z) {
        return z.rowRange(z.rows() / 2, z.rows());
    }
}
