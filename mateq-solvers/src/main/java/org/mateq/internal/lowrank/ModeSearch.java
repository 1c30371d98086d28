package org.mateq.internal.lowrank;

import java.util.List;
import org.mateq.NoSolutionException;
import org.mateq.internal.Monitor;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Decides whether a large pencil is stable: by a proof from its structure, by all its eigenvalues if they are few, and
 * otherwise by a {@link HalfPlaneSweep}. The answer is some modes that are not stable, or none, or
 * {@linkplain Modes#isUnknown unknown}, of which the user is warned.
 */
public final class ModeSearch {
    private static final int SMALL = 200;

    /** Up to this order, all eigenvalues are computed where the sweep gives up. */
    private static final int LARGEST_DENSE = 2000;

    private static final int INVERSE_SWEEPS = 8;

    private ModeSearch() {}

    /** Some modes that are not stable, of which there may be more. */
    public static Modes unstable(ShiftedSystem system, Monitor monitor) {
        return search(system, 1e-14, monitor);
    }

    /** The same to fewer digits, which are enough to name a mode. */
    public static Modes anyUnstable(ShiftedSystem system, Monitor monitor) {
        return search(system, 1e-11, monitor);
    }

    /** The verdict on a Gramian of a system with this pole. */
    public static NoSolutionException noFactor(Complex pole) {
        return new NoSolutionException(
                "A has the eigenvalue " + pole + " and so is not stable, as it must be for X to have a factor Z");
    }

    private static Modes search(ShiftedSystem system, double precision, Monitor monitor) {
        int n = system.pencil().order();
        if (system.isProvenStable()) {
            return Modes.none(n);
        }
        Modes modes = n <= SMALL ? Modes.unknown(n) : swept(system, precision);
        if (modes.isUnknown() && n <= LARGEST_DENSE) {
            return Modes.all(system).notClearlyStable();
        }
        if (modes.isUnknown()) {
            monitor.warn("stability is unknown: the search found no unstable pole, but could not rule one out");
        }
        return modes;
    }

    private static Modes swept(ShiftedSystem system, double precision) {
        try {
            return new HalfPlaneSweep(system, precision).run();
        } catch (Breakdown failedSolve) {
            return Modes.unknown(system.pencil().order());
        }
    }

    /**
     * The left invariant subspace that goes with these modes, by inverse iteration at their eigenvalues. A second search
     * might find other modes, or another vector of a multiple one.
     */
    public static Matrix dualOf(Modes modes, ShiftedSystem system) {
        ShiftedSystem adjoint = system.adjoint();
        if (system.pencil().order() <= SMALL) {
            Matrix all = Modes.all(adjoint).notClearlyStable().basis();
            if (all.columns() == modes.basis().columns()) {
                return all;
            }
        }
        Schur schur = Schur.of(modes.dynamics().adjoint()).toComplex();
        Matrix dual = modes.basis().times(schur.z());
        int count = dual.columns();
        List<Complex> values = schur.eigenvalues();
        // A pole at 0 is often double, and then singular to working precision from much farther away.
        boolean atZero = values.stream().anyMatch(value -> value.abs() < 1e-3 * system.slowest());
        double offset =
                atZero ? 0.01 * system.slowest() : 1e-6 * (modes.dynamics().norm() + system.slowest());
        for (int sweep = 0; sweep < INVERSE_SWEEPS; sweep++) {
            // Back substitution for A'W - E'W (L' + offset) = E'(last W), which magnifies all the modes alike.
            Matrix sources = adjoint.pencil().timesE(dual);
            dual = Matrix.zeros(dual.rows(), 0);
            for (int j = 0; j < count; j++) {
                Matrix coupled = adjoint.pencil().timesE(dual.times(schur.s().submatrix(0, j, j, j + 1)));
                Complex shift = values.get(j).plus(Complex.of(offset)).times(-1);
                dual = dual.beside(adjoint.solve(
                        shift, sources.columnRange(j, j + 1).times(-offset).plus(coupled)));
            }
        }
        Matrix basis = dual.times(schur.z().adjoint());
        return modes.basis().isComplex() ? basis : basis.real();
    }
}
