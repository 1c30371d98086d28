package org.mateq.internal.noisy;

import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Require;
import org.mateq.internal.Rounding;
import org.mateq.internal.meansquare.ErrorControl;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The error of the gain, which can be far above that of X: {@code B'X} may cancel, and so may the solve with W. */
final class NoisyGain {
    /** A gain that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    private NoisyGain() {}

    /** The gain of an iterate whose X has this error, corrected unless a bound on its own error is small enough. */
    static Estimated<Matrix> refined(NoisyIterate iterate, double errorOfX, double enough) {
        Matrix gain = iterate.gain();
        double rounding = Rounding.EPSILON * Require.condition(iterate.weight());
        Matrix terms = sizeOfTerms(iterate);
        double bound = (errorOfX + rounding) * Math.max(1, Refinement.errorOf(gain, terms));
        if (bound <= enough) {
            return new Estimated<>(gain, bound);
        }
        NoisyIterate precise = iterate.precise();
        Matrix change =
                changeBy(precise, ErrorControl.correction(iterate.policy().solver(), precise.residual()));
        Matrix corrected = precise.gain().plus(change);
        double error = Math.min(
                Refinement.errorOf(corrected, change),
                Grading.of(terms, CANCELLED).measure(change) / CANCELLED);
        double unsolved = rounding
                * Math.min(1, Refinement.errorOf(corrected, precise.gain().minus(gain)));
        return new Estimated<>(corrected, 2 * error + unsolved + Rounding.EPSILON);
    }

    /** What a change in X does to the gain, to first order. */
    private static Matrix changeBy(NoisyIterate iterate, Matrix change) {
        Matrix slope = iterate.gain().times(0);
        for (NoisyProblem.Channel term : iterate.gainTerms()) {
            slope = slope.plusProduct(term.b().adjoint().times(change), term.a());
        }
        return Lu.of(iterate.weight()).solve(slope);
    }

    /** The size that each entry of the gain would have if nothing cancelled. */
    private static Matrix sizeOfTerms(NoisyIterate iterate) {
        double[] sizes = iterate.grading().rows();
        Lu weight = Lu.of(iterate.weight());
        Matrix sum = iterate.gain().times(0);
        for (NoisyProblem.Channel term : iterate.gainTerms()) {
            double[] rows =
                    Entries.rowNorms(weight.solve(term.b().scaledRows(sizes).adjoint()));
            double[] columns = Entries.columnNorms(term.a().scaledRows(sizes));
            sum = sum.plus(Matrix.generate(rows.length, columns.length, (i, j) -> rows[i] * columns[j]));
        }
        return sum;
    }
}
