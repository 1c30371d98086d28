package org.mateq.internal.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.mateq.internal.Entries;
import org.mateq.internal.Refinement;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * What a method found, for inputs that are scaled so that R is I.
 *
 * @param residual the method's own measure of convergence
 * @param error the relative error of the worst row, as far as the method itself can tell
 */
public record Gain(Matrix k, List<Complex> poles, double residual, OptionalDouble error) {
    /** A row counts as at least this share of the largest. */
    private static final double JUDGED_ROWS = 1e-4;

    /** For a method whose measure of convergence is an estimate of the error. */
    public Gain(Matrix k, double error) {
        this(k, List.of(), error, OptionalDouble.of(error));
    }

    /** The relative difference of the row that differs most. */
    public static double change(Matrix k, Matrix before) {
        return change(k, before, 0);
    }

    /** For a small plant, the same with each state judged by its own column too. */
    public static double changeInEntries(Matrix k, Matrix before) {
        boolean small = k.columns() <= CostToGo.SMALL && k.norm() > 0;
        return Math.max(change(k, before), small ? Refinement.errorOf(k, k.minus(before)) : 0);
    }

    /** The same where no row counts as shorter than the floor. */
    public static double change(Matrix k, Matrix before, double floor) {
        double[] sizes = Entries.rowNorms(k.norm() >= before.norm() ? k : before);
        double least = Math.max(floor, JUDGED_ROWS * Vectors.largest(sizes));
        return Rounding.worstRatio(Entries.rowNorms(k.minus(before)), sizes, least);
    }
}
