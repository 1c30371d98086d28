package org.mateq.cli.frame;

import java.util.Arrays;
import org.mateq.linalg.Matrix;

/** How far a matrix is from ours, with each entry judged by the sizes of its row and its column. */
final class Difference {
    private Difference() {}

    /** @param least a row or column counts as at least this share of the largest */
    static double between(Matrix other, Matrix ours, double least) {
        double[] rows = new double[ours.rows()];
        ours.abs().forEach((i, _, size, _) -> rows[i] = Math.max(rows[i], size));
        raise(rows, least);
        double[] columns = new double[ours.columns()];
        ours.abs()
                .forEach((i, j, size, _) -> columns[j] =
                        Double.isFinite(size) && size > 0 ? Math.max(columns[j], size / rows[i]) : columns[j]);
        raise(columns, least);

        double[] worst = {0};
        other.minus(ours).abs().forEach((i, j, size, _) -> {
            // Where ours has no value, as on a pole, there is nothing to differ from.
            if (size != 0 && Double.isFinite(rows[i])) {
                worst[0] = Math.max(worst[0], size / (rows[i] * columns[j]));
            }
        });
        return worst[0];
    }

    /** What is exactly zero has no size of its own, and takes the largest. */
    private static void raise(double[] sizes, double least) {
        double largest = Arrays.stream(sizes).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(sizes, i -> sizes[i] == 0 ? largest : Math.max(sizes[i], least * largest));
    }
}
