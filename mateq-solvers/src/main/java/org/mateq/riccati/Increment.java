package org.mateq.riccati;

import java.util.Optional;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.LowRankEquation;
import org.mateq.internal.lowrank.Modes;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.lowrank.Unreached;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The change {@code V Y^-1 V'} in X that keeps a Riccati residual {@code W J W'} at its rank. If the closed loop has
 * {@code A V = W G + E V L}, then Y solves {@code L'Y + Y L = G'J G + V'B B'V}. A RADI step is one such change, and so,
 * with {@code G = 0}, is the mirroring of unstable modes.
 */
final class Increment {
    private Increment() {}

    static Matrix gramian(Matrix l, Matrix rightSide) {
        return BartelsStewart.of(SylvesterOperator.lyapunov(TimeDomain.CONTINUOUS, Pencil.of(l.adjoint())))
                .solve(rightSide.times(-1));
    }

    /** A small factor of {@code Y^-1}. */
    static SignedFactor inverseOf(Matrix y) {
        Optional<Cholesky> definite = Cholesky.of(y);
        if (definite.isPresent()) {
            return SignedFactor.of(definite.get().solveUpper(Matrix.identity(y.rows())));
        }
        SignedFactor factor = SignedFactor.ofHermitian(y, -1);
        return factor.with(Lu.of(factor.z()).inverse().adjoint());
    }

    /**
     * The change that moves each mode to its mirror image in the line with real part {@code -margin}.
     *
     * @throws org.mateq.NoSolutionException if B cannot reach one
     */
    static SignedFactor mirroring(Modes modes, LowRankEquation equation, double margin) {
        Unreached.requireNone(modes, equation);
        Matrix reach = modes.basis().adjoint().times(equation.b());
        Matrix l = modes.dynamics().plus(margin, Matrix.identity(reach.rows()));
        Matrix y = gramian(l, reach.timesHermitian(reach.adjoint())).hermitianPart();
        if (!Cholesky.isPositiveDefinite(y)) {
            throw new Breakdown("the inputs reach the unstable modes too weakly to move them in double precision");
        }
        SignedFactor inverse = inverseOf(y);
        return inverse.with(modes.basis().times(inverse.z()));
    }
}
