package org.mateq.internal.loop;

import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.Modes;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.krylov.KrylovSchur;

/**
 * Looks for unstable modes with products alone. The rightmost eigenvalues of F' are the dominant ones of its
 * exponential, which Krylov-Schur finds. If it finds none, the loop is stable only if a random state dies out too.
 */
record PropagatorSearch(Loop loop) {
    private static final int DIMENSION = 40;
    private static final int SMALL = 500;
    private static final int LARGEST_DENSE = 2000;
    private static final int MOST_PROPAGATIONS = 2000;
    private static final int MOST_RESTARTS = 200;
    private static final int TAYLOR_TERMS = 24;
    private static final double REACH = 3;
    private static final int SUBSTEPS = 2;

    Modes unstable(Monitor monitor) {
        int n = loop.order();
        Modes modes = n <= SMALL ? Modes.unknown(n) : search();
        if (modes.isUnknown() && n <= LARGEST_DENSE) {
            Matrix identity = Matrix.identity(n);
            return new Modes(identity, loop.adjointTimesF(identity), loop.fastest()).notClearlyStable();
        }
        if (modes.isUnknown()) {
            monitor.warn("stability is unknown: products alone found no unstable pole, but could not rule one out");
        }
        return modes;
    }

    private Modes search() {
        int n = loop.order();
        KrylovSchur krylov = new KrylovSchur(this::propagate, Entries.probe(n, 1), DIMENSION);
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            List<Complex> values = krylov.ritzValues();
            double top = values.getFirst().abs();
            long suspects =
                    values.stream().filter(value -> value.abs() >= 1 - 1e-12).count();
            KrylovSchur.Subspace found = krylov.dominant(Math.clamp(suspects, 1, DIMENSION / 4));
            if (suspects == 0 && found.residual() <= 1e-3 * (1 - top)) {
                return diesOut(top) ? Modes.none(n) : Modes.unknown(n);
            }
            if (suspects > 0 && found.residual() <= 1e-13 * top) {
                Matrix basis = found.basis();
                return new Modes(basis, basis.adjoint().times(loop.adjointTimesF(basis)), loop.fastest());
            }
            krylov.restart();
        }
        return Modes.unknown(n);
    }

    /** A mode that does not decay would keep its part of a random state, which is hardly ever so small. */
    private boolean diesOut(double slowestDecay) {
        Matrix state = Entries.probe(loop.order(), 2);
        double small = 1e-3;
        if (Math.pow(slowestDecay, MOST_PROPAGATIONS) > small) {
            return false;
        }
        for (int step = 0; step < MOST_PROPAGATIONS && state.norm() > small; step++) {
            state = propagate(state);
        }
        return state.norm() <= small;
    }

    private Matrix propagate(Matrix start) {
        Parallel.stopIfInterrupted();
        double h = REACH / loop.fastest();
        Matrix sum = start;
        for (int step = 0; step < SUBSTEPS; step++) {
            Matrix term = sum;
            for (int k = 1; k <= TAYLOR_TERMS; k++) {
                term = loop.adjointTimesF(term).times(h / k);
                sum = sum.plus(term);
            }
        }
        return sum;
    }
}
