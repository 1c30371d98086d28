package org.mateq.parametric;

import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.sparse.SparseFactorization;

/**
 * {@code F(P^-1 Y) = R}, which one cycle solves to correct X by {@code P^-1 Y}. With the preconditioner on the right,
 * what a cycle minimizes and truncates is in the units of the residual, which is what is checked.
 *
 * @param level the error that a truncation may make, in the Frobenius norm
 */
record TruncatedSystem(AffineFamily family, SparseFactorization preconditioner, double level, int maxRank) {

    Factors truncate(Factors y) {
        Parallel.stopIfInterrupted();
        return GramTruncation.of(y, level, maxRank);
    }

    /** {@code B - F(X)}, truncated. */
    Factors residual(Factors b, Factors x) {
        return b.plus(-1, family.apply(x)).truncated(level, maxRank);
    }

    /** {@code X + P^-1 Y}, with all its digits. */
    Factors corrected(Factors x, Factors y) {
        return x.plus(precondition(y)).truncated(level, maxRank);
    }

    /** {@code F(P^-1 Y)}, not yet truncated. */
    Factors image(Factors y) {
        return family.apply(precondition(y));
    }

    /** The system for a term that enters Y with this weight, and so may be the coarser the smaller that is. */
    TruncatedSystem forWeight(double weight) {
        return new TruncatedSystem(family, preconditioner, level / weight, maxRank);
    }

    private Factors precondition(Factors y) {
        return y.rank() == 0 ? y : new Factors(preconditioner.solve(y.left()), y.right());
    }
}
