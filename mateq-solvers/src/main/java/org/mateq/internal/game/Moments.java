package org.mateq.internal.game;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;

/**
 * What one time interval says of a system, as means over the paths.
 *
 * @param change the change in {@code x x'}
 * @param integral the integral of {@code z z'}, where z is x above u above v
 */
public record Moments(Matrix change, Matrix integral) {

    /**
     * Of intervals with equally many samples, integrated by the trapezoidal rule.
     *
     * @param times those of one path
     * @param samples z as a row for each time, path below path
     * @param n the number of states
     */
    public static List<Moments> of(Matrix times, Matrix samples, int n, int intervals) {
        int length = times.rows();
        List<Moments> all = new ArrayList<>();
        Matrix last = meanAt(samples, length, 0);
        int k = 0;
        for (long interval = 1; interval <= intervals; interval++) {
            Matrix first = last;
            Matrix integral = last.times(0);
            for (; k < interval * (length - 1) / intervals; k++) {
                Matrix next = meanAt(samples, length, k + 1);
                integral = integral.plus((times.get(k + 1, 0) - times.get(k, 0)) / 2, last.plus(next));
                last = next;
            }
            all.add(new Moments(last.minus(first).submatrix(0, n, 0, n), integral));
        }
        return all;
    }

    private static Matrix meanAt(Matrix samples, int length, int k) {
        int paths = samples.rows() / length;
        Matrix z = Matrix.generate(paths, samples.columns(), (path, j) -> samples.get(path * length + k, j));
        return z.adjoint().timesHermitian(z).times(1.0 / paths);
    }
}
