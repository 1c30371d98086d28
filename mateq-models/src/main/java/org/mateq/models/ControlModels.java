package org.mateq.models;

import java.util.List;
import java.util.Random;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Small plants from the textbooks of control. */
final class ControlModels {
    private static final int LARGEST = 10_000;
    private static final double SAMPLING_TIME = 0.1;

    private ControlModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "integrators",
                        "a chain of SIZE integrators, driven at its end",
                        2,
                        LARGEST,
                        ControlModels::integrators),
                new Model(
                        "vehicles",
                        "a string of SIZE vehicles that keep their distances",
                        3,
                        LARGEST,
                        ControlModels::vehicles),
                new Model(
                        "springs",
                        "SIZE damped masses in a row, pushed at one end and watched at the other",
                        3,
                        LARGEST,
                        ControlModels::springs),
                new Model(
                        "sampled-springs",
                        "the springs in discrete time, by the implicit Euler rule with step 0.1",
                        3,
                        LARGEST,
                        ControlModels::sampledSprings),
                new Model(
                        "random",
                        "an unstable dense plant with SIZE states and a quarter as many inputs",
                        100,
                        LARGEST,
                        ControlModels::random));
    }

    private static Variables integrators(int n) {
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        for (int i = 1; i < n; i++) {
            a.add(i - 1, i, 1);
        }
        return new Variables().with("A", a.build()).with("B", unit(n, n - 1)).with("Q", SparseMatrix.identity(n));
    }

    /** After Athans, Levine and Levis (1967): speeds and gaps alternate in the state. */
    private static Variables vehicles(int count) {
        int n = 2 * count - 1;
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        SparseMatrix.Builder b = SparseMatrix.builder(n, count);
        SparseMatrix.Builder q = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            if (i % 2 == 0) {
                a.add(i, i, -1);
                b.add(i, i / 2, 1);
            } else {
                a.add(i, i - 1, 1).add(i, i + 1, -1);
                q.add(i, i, 10);
            }
        }
        return new Variables().with("A", a.build()).with("B", b.build()).with("Q", q.build());
    }

    private static Variables springs(int masses) {
        return new Variables()
                .with("A", springDynamics(masses))
                .with("B", unit(2 * masses, masses))
                .with("C", unit(2 * masses, masses - 1).adjoint());
    }

    private static Variables sampledSprings(int masses) {
        SparseMatrix identity = SparseMatrix.identity(2 * masses);
        return springs(masses)
                .with("A", identity)
                .with("B", unit(2 * masses, masses).times(SAMPLING_TIME))
                .with("E", identity.plus(-SAMPLING_TIME, springDynamics(masses)));
    }

    /** Positions, then velocities, of unit masses on unit springs between two walls. */
    private static SparseMatrix springDynamics(int masses) {
        SparseMatrix.Builder a = SparseMatrix.builder(2 * masses, 2 * masses);
        for (int i = 0; i < masses; i++) {
            a.add(i, masses + i, 1).add(masses + i, i, -2).add(masses + i, masses + i, -0.2);
            if (i > 0) {
                a.add(masses + i, i - 1, 1).add(masses + i - 1, i, 1);
            }
        }
        return a.build();
    }

    private static Variables random(int n) {
        Random random = new Random(n);
        Matrix.Entries gaussian = (_, _) -> random.nextGaussian() / Math.sqrt(n);
        int m = Math.max(1, n / 4);
        Matrix c = Matrix.generate(m, n, gaussian);
        return new Variables()
                .with("A", Matrix.generate(n, n, gaussian))
                .with("B", Matrix.generate(n, m, gaussian))
                .with("Q", c.adjoint().timesHermitian(c).plus(0.01, Matrix.identity(n)));
    }

    private static Matrix unit(int length, int place) {
        return Matrix.generate(length, 1, (i, _) -> i == place ? 1 : 0);
    }
}
