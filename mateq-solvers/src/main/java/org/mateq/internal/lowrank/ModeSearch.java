package org.mateq.internal.lowrank;

import org.mateq.linalg.dense.Schur;
import java.util.List;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.krylov.KrylovSchur;

/**
 * Looks for the modes of a large pencil that are not stable. A product of Cayley transforms shrinks every stable mode
 * and no other, so they are its dominant eigenvectors, which Krylov-Schur finds. Finding none is strong evidence but no
 * proof, unless the pencil is small enough for the Krylov space to be all of it.
 */
public final class ModeSearch {
    private static final int DIMENSION = 40;
    private static final int WHOLE_SPACE = 300;
    private static final int MOST_SHIFTS = 6;
    private static final int QUIET_RESTARTS = 3;
    private static final int MOST_RESTARTS = 40;
    private static final int INVERSE_SWEEPS = 4;
    private static final double CONVERGED = 1e-14;

    /** Modes that the filter shrinks by less than this are looked at more closely. */
    private static final double SUSPECT = 1 - 1e-7;

    private final ShiftedSystem system;
    private final List<Complex> shifts;

    private ModeSearch(ShiftedSystem system) {
        this.system = system;
        Survey survey = system.survey();
        int count = Math.clamp(Math.round(Math.log10(survey.largest() / survey.smallest())), 1, Math.min(MOST_SHIFTS, system.capacity()));
        // The odd factor keeps a shift from being the mirror image of a pole that the survey found exactly.
        shifts = new Wachspress(1.37 * survey.smallest(), 1.37 * survey.largest()).shifts(count);
        system.prepare(shifts);
    }

    /** The dominant ones, of which there may be more; none if the system seems stable. */
    public static Modes unstable(ShiftedSystem system, Monitor monitor) {
        return system.isProvenStable() ? Modes.none(system.pencil().order()) : new ModeSearch(system).search(monitor);
    }

    /**
     * The left invariant subspace that goes with these modes, by inverse iteration at their eigenvalues. A second search
     * might find other modes, or another vector of a multiple one.
     */
    public static Matrix dualOf(Modes modes, ShiftedSystem system) {
        ShiftedSystem adjoint = system.adjoint();
        Schur schur = Schur.of(modes.dynamics().adjoint()).toComplex();
        Matrix dual = modes.basis().times(schur.z());
        int count = dual.columns();
        List<Complex> values = schur.eigenvalues();
        double offset = 1e-6 * (modes.dynamics().norm() + system.slowest());
        for (int sweep = 0; sweep < INVERSE_SWEEPS; sweep++) {
            // Back substitution for A'W - E'W (L' + offset) = E'(last W), which magnifies all the modes alike.
            Matrix sources = adjoint.pencil().timesE(dual);
            dual = Matrix.zeros(dual.rows(), 0);
            for (int j = 0; j < count; j++) {
                Matrix coupled = adjoint.pencil().timesE(dual.times(schur.s().submatrix(0, j, j, j + 1)));
                Complex shift = values.get(j).plus(Complex.of(offset)).times(-1);
                dual = dual.beside(adjoint.solve(shift, sources.columnRange(j, j + 1).times(-offset).plus(coupled)));
            }
        }
        Matrix basis = dual.times(schur.z().adjoint());
        return modes.basis().isComplex() ? basis : basis.real();
    }

    private Modes search(Monitor monitor) {
        int n = system.pencil().order();
        KrylovSchur krylov = new KrylovSchur(this::filter, Entries.probe(n, 1), n <= WHOLE_SPACE ? n : DIMENSION);
        for (int restart = 0; restart <= MOST_RESTARTS; restart++) {
            List<Complex> values = krylov.ritzValues();
            double top = values.getFirst().abs();
            // Far smaller values than the top one are inaccurate, and wait for a later search.
            long suspects = values.stream().filter(value -> value.abs() >= Math.max(SUSPECT, 1e-3 * top)).count();
            int wanted = Math.clamp(suspects, 1, n <= WHOLE_SPACE ? n : restart < MOST_RESTARTS / 2 ? DIMENSION / 4 : 1);
            KrylovSchur.Subspace found = krylov.dominant(wanted);
            if (suspects == 0 && (restart >= QUIET_RESTARTS || found.residual() <= 0.01 * (1 - top))) {
                return Modes.none(n);
            }
            if (suspects > 0 && found.residual() <= (restart < MOST_RESTARTS ? CONVERGED : 1e-8) * top) {
                return modesIn(found.basis()).notClearlyStable();
            }
            krylov.restart();
        }
        monitor.warn("stability could not be confirmed, because many poles lie very near the imaginary axis");
        return Modes.none(n);
    }

    private Matrix filter(Matrix start) {
        LargePencil pencil = system.pencil();
        Matrix v = start;
        for (int k = 0; k < shifts.size(); k++) {
            Complex p = shifts.get(k);
            // The first form is dearer, but sends what violates a constraint to zero.
            v = k == 0
                    ? system.solve(p, pencil.timesA(v).plus(-p.real(), pencil.timesE(v)))
                    : v.plus(-2 * p.real(), system.solve(p, pencil.timesE(v)));
        }
        return v;
    }

    private Modes modesIn(Matrix basis) {
        Qr mass = Qr.of(system.pencil().timesE(basis));
        Matrix dynamics = Lu.of(mass.r()).solve(mass.q().adjoint().times(system.project(system.pencil().timesA(basis))));
        return new Modes(basis, dynamics, system.scale());
    }
}
