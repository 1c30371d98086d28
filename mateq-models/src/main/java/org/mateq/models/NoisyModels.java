package org.mateq.models;

import java.util.List;
import java.util.Random;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Plants with multiplicative noise. */
final class NoisyModels {
    private NoisyModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "noisy-vehicles",
                        "SIZE vehicles with five noises on states and inputs",
                        3,
                        2000,
                        NoisyModels::vehicles),
                new Model(
                        "noisy-chain",
                        "a chain of SIZE states in discrete time, with noise that leaks back",
                        3,
                        100,
                        NoisyModels::chain),
                new Model(
                        "noisy-random",
                        "an unstable dense plant in discrete time, with SIZE states and two noises",
                        50,
                        4000,
                        NoisyModels::random),
                new Model(
                        "noisy-springs",
                        "two masses on a spring of noisy stiffness, one of them disturbed; SIZE is 1",
                        1,
                        1,
                        _ -> springs()));
    }

    /** Example 5 of Huang, Kuo, Li and Lin, with sines in place of its unseeded random numbers. */
    private static Variables vehicles(int count) {
        Variables plant = new Variables();
        Model.named("vehicles").orElseThrow().build(count).forEach(plant::with);
        int n = 2 * count - 1;
        double rowSumOfA = count == 1 ? 1 : 2;
        for (int i = 1; i <= 5; i++) {
            plant.with("A" + i, sines(n, n, i, 0.1 * i * rowSumOfA)).with("B" + i, sines(n, count, i + 10, 0.15 * i));
        }
        return plant;
    }

    /** Irregular entries whose largest row sum is the given size. */
    private static Matrix sines(int rows, int columns, int seed, double size) {
        Matrix sines =
                Matrix.generate(rows, columns, (i, j) -> Math.sin((i + 1.0) * (seed + j + 1) + Math.pow(j + 1, 2)));
        return sines.times(size
                / sines.abs().times(Matrix.generate(columns, 1, (_, _) -> 1)).maxNorm());
    }

    private static Variables chain(int n) {
        double noise = n <= 5 ? 0.3 : 0.05;
        SparseMatrix.Builder a = SparseMatrix.builder(n, n);
        SparseMatrix.Builder leak = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            a.add(i, i, i == n - 1 ? 1.1 : 0.9);
            leak.add(i, i, noise / 2);
            if (i > 0) {
                a.add(i - 1, i, 0.3);
                leak.add(i, i - 1, noise);
            }
        }
        return new Variables()
                .with("A", a.build())
                .with("B", SparseMatrix.builder(n, 1).add(n - 1, 0, 1).build())
                .with("C", SparseMatrix.builder(1, n).add(0, 0, 1).build())
                .with("A1", leak.build());
    }

    private static Variables random(int n) {
        Random random = new Random(n);
        Matrix.Entries gaussian = (_, _) -> random.nextGaussian() / Math.sqrt(n);
        int m = Math.ceilDiv(n, 4);
        Variables plant = new Variables()
                .with("A", Matrix.generate(n, n, gaussian).times(1.05))
                .with("B", Matrix.generate(n, m, gaussian))
                .with("Q", SparseMatrix.identity(n));
        for (int i = 1; i <= 2; i++) {
            plant.with("A" + i, Matrix.generate(n, n, gaussian).times(0.25))
                    .with("B" + i, Matrix.generate(n, m, gaussian).times(0.1));
        }
        return plant;
    }

    /** Example 2 of Sun and Jia, with its two inputs in the order that gives its figures. */
    private static Variables springs() {
        Matrix stiffness = Matrix.of(new double[][] {{-1, 1}, {1, -1}});
        Matrix none = Matrix.zeros(2, 2);
        return new Variables()
                .with("A", Matrix.ofBlocks(none, Matrix.identity(2), stiffness.times(1.25), none))
                .with("B", Matrix.ofColumnMajor(4, 1, 0, 0, 0, 1))
                .with("Bv", Matrix.ofColumnMajor(4, 1, 0, 0, 1, 0))
                .with("Q", Matrix.diagonal(1, 1, 0, 0))
                .with("A1", Matrix.ofBlocks(none, none, stiffness.times(0.25), none))
                .with("B1", Matrix.ofColumnMajor(4, 1, 0, 0, 0, 0.2));
    }
}
