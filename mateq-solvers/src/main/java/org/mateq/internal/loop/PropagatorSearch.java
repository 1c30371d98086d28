package org.mateq.internal.loop;

import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.lowrank.Modes;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.krylov.KrylovSchur;

/**
 * Looks for unstable modes with products alone. The rightmost eigenvalues of F' are the dominant ones of its
 * exponential, which Krylov-Schur finds. Finding none is strong evidence but no proof.
 */
record PropagatorSearch(Loop loop) {
    private static final int DIMENSION = 40;
    private static final int WHOLE_SPACE = 100;
    private static final int MOST_RESTARTS = 200;
    private static final int TAYLOR_TERMS = 24;
    private static final double REACH = 3;
    private static final int SUBSTEPS = 2;

    Modes unstable(Monitor monitor) {
        int n = loop.order();
        KrylovSchur krylov = new KrylovSchur(this::propagate, Entries.probe(n, 1), n <= WHOLE_SPACE ? n : DIMENSION);
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            List<Complex> values = krylov.ritzValues();
            double top = values.getFirst().abs();
            long suspects =
                    values.stream().filter(value -> value.abs() >= 1 - 1e-12).count();
            KrylovSchur.Subspace found = krylov.dominant(Math.clamp(suspects, 1, n <= WHOLE_SPACE ? n : DIMENSION / 4));
            if (suspects == 0 && found.residual() <= 1e-3 * (1 - top)) {
                return Modes.none(n);
            }
            if (suspects > 0 && found.residual() <= 1e-13 * top) {
                Matrix basis = found.basis();
                return new Modes(basis, basis.adjoint().times(loop.adjointTimesF(basis)), loop.fastest());
            }
            krylov.restart();
        }
        monitor.warn("stability could not be confirmed with products alone, because many poles lie near the axis");
        return Modes.none(n);
    }

    private Matrix propagate(Matrix start) {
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
