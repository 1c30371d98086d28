package org.mateq.models;

import java.util.List;
import java.util.Random;
import org.mateq.linalg.Matrix;

/** Particle transport, fluid queues and radiative transfer. */
final class TransportModels {
    private static final int RANK = 10;

    private TransportModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "fluid-queue",
                        "a random Markov fluid queue with SIZE filling and SIZE draining states",
                        4,
                        5_000,
                        TransportModels::fluidQueue),
                new Model(
                        "scattering",
                        "two-dimensional transport with a dense kernel on SIZE points",
                        64,
                        10_000,
                        TransportModels::scattering),
                new Model(
                        "low-rank-scattering",
                        "the same with a kernel of rank 10 and no backscatter",
                        1024,
                        2_000_000,
                        TransportModels::lowRankScattering),
                new Model(
                        "critical-scattering",
                        "uniform scattering that loses no particle, on SIZE points",
                        64,
                        10_000,
                        TransportModels::criticalScattering),
                new Model(
                        "atmosphere",
                        "an atmosphere of albedo 0.9, seen at SIZE + 1 direction cosines",
                        10,
                        1_000_000,
                        TransportModels::atmosphere));
    }

    /** Minus a generator, with the rows of the draining states doubled: they change the level half as fast. */
    private static Variables fluidQueue(int n) {
        Random random = new Random(n);
        Matrix rates = Matrix.generate(2 * n, 2 * n, (i, j) -> i == j ? 0 : (i < n ? 2 : 1) * random.nextDouble() / n);
        double[] totals = rates.times(constant(2 * n, 1, 1)).toColumnMajor();
        Matrix m = Matrix.diagonal(totals).minus(rates);
        return new Variables()
                .with("A", m.submatrix(n, 2 * n, n, 2 * n))
                .with("B", rates.submatrix(n, 2 * n, 0, n))
                .with("C", rates.submatrix(0, n, n, 2 * n))
                .with("D", m.submatrix(0, n, 0, n));
    }

    private static Variables scattering(int n) {
        Matrix p = Matrix.generate(n, n, (l, m) -> Math.exp(-Math.abs(midpoint(l, n) - Math.pow(midpoint(m, n), 2))));
        return unevenWeights(n, 0.4).with("P", p);
    }

    private static Variables lowRankScattering(int n) {
        Matrix p1 = Matrix.generate(n, RANK, (l, k) -> (1 + Math.cos((k + 1) * Math.PI * midpoint(l, n))) / (2 * RANK));
        Matrix p2 = Matrix.generate(RANK, n, (k, m) -> (k + 1) * Math.pow(midpoint(m, n), k));
        return unevenWeights(n, 0).with("P1", p1).with("P2", p2);
    }

    private static Variables unevenWeights(int n, double backward) {
        return new Variables()
                .with("Dm", constant(n, 1, 1.0 / n))
                .with("Dp", Matrix.generate(n, 1, (l, _) -> (0.5 + midpoint(l, n)) / n))
                .with("b", Matrix.diagonal(backward))
                .with("s", Matrix.diagonal(0.3));
    }

    private static Variables criticalScattering(int n) {
        return new Variables()
                .with("P", constant(n, n, 1))
                .with("Dm", constant(n, 1, 1.0 / n))
                .with("Dp", constant(n, 1, 1.0 / n))
                .with("b", Matrix.diagonal(0))
                .with("s", Matrix.diagonal(0.5));
    }

    private static Variables atmosphere(int steps) {
        return new Variables()
                .with("c", Matrix.diagonal(0.9))
                .with("mu", Matrix.generate(steps + 1, 1, (k, _) -> (double) k / steps));
    }

    private static double midpoint(int index, int n) {
        return (index + 0.5) / n;
    }

    private static Matrix constant(int rows, int columns, double value) {
        return Matrix.generate(rows, columns, (_, _) -> value);
    }
}
