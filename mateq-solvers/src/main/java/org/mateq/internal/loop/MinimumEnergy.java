package org.mateq.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mateq.NoSolutionException;
import org.mateq.internal.Rounding;
import org.mateq.internal.lowrank.Modes;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.lyapunov.Lyapunov;

/** The limit of the optimal gain as Q vanishes: it mirrors the unstable poles and leaves the others. */
public final class MinimumEnergy {
    private static final int MOST_ROUNDS = 30;

    private MinimumEnergy() {}

    /** A search may find only some of the modes, but the gains of successive rounds add up exactly. */
    public static Gain of(Loop open, Function<Loop, Modes> search) {
        Matrix k = open.zeroGain();
        List<Complex> poles = new ArrayList<>();
        double error = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Loop loop = open.closedBy(k);
            Modes modes = search.apply(loop).clearlyUnstable();
            if (modes.isEmpty()) {
                return new Gain(k, poles, error);
            }
            Matrix defect =
                    loop.adjointTimesF(modes.basis()).minus(modes.basis().times(modes.dynamics()));
            error = Math.max(error, defect.norm() / loop.fastest());
            k = k.plus(mirroring(modes, loop.standardInputs()));
            Schur.of(modes.dynamics())
                    .eigenvalues()
                    .forEach(pole -> poles.add(modes.tidy(pole).times(-1)));
        }
        throw new Breakdown("the plant has too many unstable modes");
    }

    /** With an orthonormal basis in place of eigenvectors, a defective pole is no trouble. */
    private static Matrix mirroring(Modes modes, Matrix b) {
        Matrix reach = modes.basis().adjoint().times(b);
        Matrix gramian = Lyapunov.ofInput(modes.dynamics().adjoint().times(-1), reach)
                .solve()
                .x();
        HermitianEigen eigen = HermitianEigen.of(gramian);
        double[] values = eigen.values();
        double noise = 1e-22 * b.dot(b) / modes.dynamics().norm();
        if (values[0] <= Math.max(noise, 4 * Rounding.EPSILON * values[values.length - 1])) {
            Matrix hidden = eigen.vectors().columnRange(0, 1);
            Complex pole =
                    hidden.adjoint().times(modes.dynamics()).times(hidden).entry(0, 0);
            throw new NoSolutionException("a mode with the real part " + Complex.of(pole.real())
                    + " is unstable, and B cannot reach it to working precision");
        }
        return Lu.of(gramian).solve(reach).adjoint().times(modes.basis().adjoint());
    }
}
