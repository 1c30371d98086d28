package org.mateq.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mateq.NoSolutionException;
import org.mateq.NotConvergedException;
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

    /** Modes whose Gramian is worse conditioned than this are mirrored a part at a time. */
    private static final double WELL_CONDITIONED = 1e6;

    /** Inputs that reach a mode by less than this share of their size may not reach it at all. */
    private static final double ROUNDING = 1e-14;

    private record Mirror(Matrix k, double condition) {}

    private MinimumEnergy() {}

    /** A search may find only some of the modes, but the gains of successive rounds add up exactly. */
    public static Gain of(Loop open, Function<Loop, Modes> search) {
        Matrix k = open.zeroGain();
        List<Complex> poles = new ArrayList<>();
        double residual = 0;
        double error = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Loop loop = open.closedBy(k);
            Modes modes = search.apply(loop).clearlyUnstable();
            if (modes.isEmpty()) {
                return new Gain(k, poles, residual, OptionalDouble.of(error));
            }
            Matrix defect =
                    loop.adjointTimesF(modes.basis()).minus(modes.basis().times(modes.dynamics()));
            Matrix b = loop.standardInputs();
            Mirror mirror = mirror(modes.basis(), modes.dynamics(), b, ROUNDING * b.norm());
            k = k.plus(mirror.k());
            List<Complex> unstable = Schur.of(modes.dynamics()).eigenvalues();
            unstable.forEach(pole -> poles.add(modes.tidy(pole).times(-1)));
            double margin = unstable.stream().mapToDouble(Complex::real).min().orElseThrow();
            residual = Math.max(residual, defect.norm() / loop.fastest());
            error += defect.norm() / margin + Rounding.EPSILON * mirror.condition();
        }
        throw new Breakdown("unstable modes were still being found after " + MOST_ROUNDS + " searches");
    }

    /** For {@code F'Y = Y L}. With an orthonormal Y in place of eigenvectors, a defective pole is no trouble. */
    private static Mirror mirror(Matrix y, Matrix l, Matrix b, double noise) {
        Matrix reach = y.adjoint().times(b);
        if (!(reach.norm() > noise)) {
            throw new Breakdown("the inputs reach an unstable mode too weakly for double precision");
        }
        Matrix gramian = gramian(l, reach);
        double[] values = HermitianEigen.of(gramian).values();
        int size = values.length;
        double condition = values[0] > 0 ? values[size - 1] / values[0] : Double.POSITIVE_INFINITY;
        Schur schur = Schur.of(l);
        int half = size / 2;
        int cut = half > 0 && schur.s().entry(half, half - 1).abs() > 0 ? half + 1 : half;
        if (condition <= WELL_CONDITIONED || cut == 0 || cut == size) {
            return new Mirror(Lu.of(gramian).solve(reach).adjoint().times(y.adjoint()), condition);
        }
        Mirror first = mirror(schur.z().columnRange(0, cut), schur.s().submatrix(0, cut, 0, cut), reach, noise);
        Modes rest =
                new Modes(Matrix.identity(size), l.minus(reach.times(first.k()).adjoint()), 0).clearlyUnstable();
        if (rest.basis().columns() != size - cut) {
            throw new Breakdown("the unstable modes are too sensitive to be mirrored in double precision");
        }
        Mirror second = mirror(rest.basis(), rest.dynamics(), reach, noise);
        return new Mirror(first.k().plus(second.k()).times(y.adjoint()), condition);
    }

    private static Matrix gramian(Matrix l, Matrix reach) {
        try {
            return Lyapunov.ofInput(l.adjoint().times(-1), reach).solve().x();
        } catch (NoSolutionException | NotConvergedException singular) {
            throw new Breakdown("the unstable modes lie too near the imaginary axis to be mirrored");
        }
    }
}
