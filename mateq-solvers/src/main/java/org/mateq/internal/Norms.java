package org.mateq.internal;

import java.util.Arrays;
import org.mateq.linalg.StoredMatrix;

/** Cheap bounds on norms. */
public final class Norms {
    private Norms() {}

    /** The spectral norm is at most the geometric mean of the largest row sum and the largest column sum. */
    public static double upperBound(StoredMatrix matrix) {
        double[] rows = new double[matrix.rows()];
        double[] columns = new double[matrix.columns()];
        matrix.forEach((i, j, real, imaginary) -> {
            double modulus = Math.hypot(real, imaginary);
            rows[i] += modulus;
            columns[j] += modulus;
        });
        return Math.sqrt(Arrays.stream(rows).max().orElse(0))
                * Math.sqrt(Arrays.stream(columns).max().orElse(0));
    }
}
