package org.mateq.riccati;

import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Monitor;
import org.mateq.internal.Refinement;
import org.mateq.internal.Refinement.Estimated;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** The error of the gain, which can be far above that of X: {@code B'X} may cancel, and so may the solve with W. */
final class GainError {
    /** A gain that cancels to less than this share of its terms is judged against that share. */
    private static final double CANCELLED = 1e-8;

    private GainError() {}

    /** The gain of an iterate whose X has this error, corrected if a bound on its error leaves any doubt. */
    static Estimated<Matrix> refined(Iterate iterate, double errorOfX) {
        Matrix gain = iterate.gain();
        if (gain.rows() == 0 || iterate.x().norm() == 0) {
            return new Estimated<>(gain, 0);
        }
        Grading terms = termsOf(iterate);
        Matrix largest = Matrix.generate(gain.rows(), gain.columns(), (i, j) -> terms.rows()[i] * terms.columns()[j]);
        double bound = (errorOfX + Rounding.EPSILON) * Refinement.errorOf(gain, largest);
        if (bound <= Refinement.NEGLIGIBLE_ERROR) {
            return new Estimated<>(gain, bound);
        }
        Iterate precise = iterate.precise();
        Matrix change = precise.gainChange(new Newton(Monitor.silent()).correction(precise));
        Matrix corrected = precise.gain().plus(change);
        double error = Math.min(
                Refinement.errorOf(corrected, change), terms.above(CANCELLED).measure(change) / CANCELLED);
        return new Estimated<>(corrected, 2 * error + Rounding.EPSILON);
    }

    /** The size that each entry of the gain would have if nothing cancelled. */
    private static Grading termsOf(Iterate iterate) {
        RiccatiProblem problem = iterate.problem();
        double[] sizes = iterate.grading().rows();
        Matrix inputs = problem.b().scaledRows(sizes);
        double[] rows = Entries.rowNorms(Lu.of(iterate.weight()).solve(inputs.adjoint()));
        if (problem.isContinuous()) {
            return new Grading(
                    rows,
                    problem.e().isIdentity()
                            ? sizes
                            : Entries.columnNorms(problem.e().scaledRows(sizes)));
        }
        Matrix feedback = iterate.gain().scaledRows(Entries.columnNorms(inputs));
        return new Grading(
                rows, Entries.columnNorms(problem.a().scaledRows(sizes).above(feedback)));
    }
}
