package org.mateq.stochastic;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.Matrix;

/**
 * What one time interval says of a system, as means over the paths.
 *
 * @param change the change in {@code x x'}
 * @param integral the integral of {@code z z'}, where z is x above u above v
 */
record Moments(Matrix change, Matrix integral) {

    /** Of intervals with equally many samples, integrated by the trapezoidal rule. */
    static List<Moments> of(Trajectories data, int intervals) {
        Matrix samples = Matrix.sideBySide(List.of(data.x(), data.u(), data.v()));
        int n = data.x().columns();
        List<Moments> all = new ArrayList<>();
        Matrix last = meanAt(samples, data, 0);
        int k = 0;
        for (long interval = 1; interval <= intervals; interval++) {
            Matrix first = last;
            Matrix integral = last.times(0);
            for (; k < interval * (data.length() - 1) / intervals; k++) {
                Matrix next = meanAt(samples, data, k + 1);
                integral = integral.plus((data.t().get(k + 1, 0) - data.t().get(k, 0)) / 2, last.plus(next));
                last = next;
            }
            all.add(new Moments(last.minus(first).submatrix(0, n, 0, n), integral));
        }
        return all;
    }

    private static Matrix meanAt(Matrix samples, Trajectories data, int k) {
        Matrix z =
                Matrix.generate(data.paths(), samples.columns(), (path, j) -> samples.get(path * data.length() + k, j));
        return z.adjoint().timesHermitian(z).times(1.0 / data.paths());
    }
}
