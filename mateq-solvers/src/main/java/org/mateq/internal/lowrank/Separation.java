package org.mateq.internal.lowrank;

import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Parallel;

/**
 * By how much the Lyapunov operator of a stable pencil can shrink the spectral norm. That is {@code 1 / |H|} for the H
 * that it maps to -I, and unless A is Hermitian it may be far below twice the least singular value of A.
 */
public final class Separation {
    private static final double TOLERANCE = 1e-6;

    private Separation() {}

    /** From {@code v'H v}, the trace of an adjoint solution, where v leads the solution for a random constant. */
    public static double estimate(ShiftedSystem system) {
        Matrix leading = Svd.of(solve(system, Entries.probe(system.pencil().order(), 2)))
                .u()
                .columnRange(0, 1);
        Matrix dual = solve(system.adjoint(), leading);
        return 1 / dual.dot(dual);
    }

    private static Matrix solve(ShiftedSystem system, Matrix w) {
        Columns x = Columns.kept(w.rows());
        new Adi(system, SignedFactor.of(w), x)
                .run(TOLERANCE * w.dot(w), Adi.MOST_STEPS, (_, _) -> Parallel.stopIfInterrupted());
        return x.factor().orElseThrow().z();
    }
}
