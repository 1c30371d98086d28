package org.mateq.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** Speeds up an iteration {@code X += correction} by the combination of its last steps whose corrections cancel best. */
public final class AndersonMixing {
    private final int depth;
    private final List<Step> differences = new ArrayList<>();
    private @Nullable Step last;

    /** A correction, and the X that it leads to without mixing. */
    private record Step(Matrix correction, Matrix image) {}

    public AndersonMixing(int depth) {
        this.depth = depth;
    }

    /** The iterate to follow x, in place of {@code x + correction}. */
    public Matrix next(Matrix x, Matrix correction) {
        Step step = new Step(correction, x.plus(correction));
        if (last != null) {
            differences.add(new Step(correction.minus(last.correction), step.image.minus(last.image)));
        }
        last = step;
        if (differences.size() > depth) {
            differences.removeFirst();
        }
        double[] weights = weightsToCancel(correction);
        Matrix mixed = step.image;
        for (int i = 0; i < weights.length; i++) {
            mixed = mixed.plus(-weights[i], differences.get(i).image);
        }
        return mixed;
    }

    /** Least squares by the normal equations, scaled to a unit diagonal. */
    private double[] weightsToCancel(Matrix correction) {
        int count = differences.size();
        double[][] gram = new double[count][count];
        double[] scales = new double[count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = differences.get(i).correction.dot(differences.get(j).correction);
                gram[j][i] = gram[i][j];
            }
            scales[i] = 1 / Math.sqrt(gram[i][i]);
        }
        if (count == 0) {
            return scales;
        }
        Matrix overlaps = Matrix.generate(
                count, 1, (i, _) -> scales[i] * differences.get(i).correction.dot(correction));
        Matrix normal = Matrix.of(gram).scaled(scales, scales).plus(1e-10, Matrix.identity(count));
        return Lu.of(normal).solve(overlaps).scaledRows(scales).toColumnMajor();
    }
}
