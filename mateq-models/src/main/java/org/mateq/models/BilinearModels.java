package org.mateq.models;

import java.util.List;
import java.util.function.IntFunction;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Bilinear, quadratic-bilinear and switched systems. */
final class BilinearModels {
    private BilinearModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "bilinear-heat",
                        "heat in a square with SIZE^2 states, cooled at a controlled rate along one side",
                        40,
                        5000,
                        BilinearModels::heat),
                new Model(
                        "quadratic",
                        "a quadratic-bilinear system with 2 SIZE states, whose Gramian is I / 2",
                        3,
                        2000,
                        BilinearModels::quadratic),
                new Model(
                        "switched",
                        "two tridiagonal modes with SIZE states, and a signal that alternates",
                        200,
                        10_000_000,
                        BilinearModels::switched),
                new Model(
                        "black-scholes",
                        "an option's price on SIZE nodes, in four markets that take turns",
                        100,
                        1_000_000,
                        BilinearModels::blackScholes));
    }

    /** The Robin condition {@code dw/dn = u (w - 1) / 2} on one side. */
    private static Variables heat(int points) {
        int n = points * points;
        double transfer = 0.5 * (points + 1);
        SparseMatrix.Builder side = SparseMatrix.builder(n, n);
        for (int i = 0; i < points; i++) {
            side.add(i, i, transfer);
        }
        Variables plant = new Variables();
        Model.named("heat2d").orElseThrow().build(points).forEach(plant::with);
        return plant.with("B", Matrix.generate(n, 1, (i, _) -> i < points ? -transfer : 0))
                .with("N1", side.build());
    }

    private static Variables quadratic(int n) {
        Matrix t = Matrix.generate(n, n, (i, j) -> i == j ? -3 : Math.abs(i - j) > 1 ? 0 : i + j == 1 ? -1 : 1);
        Matrix one = Matrix.identity(n);
        Matrix none = Matrix.zeros(n, n);
        return new Variables()
                .with("A", Matrix.ofBlocks(one.times(-18), t, t, one.times(-18)))
                .with("N1", Matrix.ofBlocks(one.times(5), none, none, none).toSparse())
                .with("G", SparseMatrix.identity(2 * n))
                .with(
                        "F",
                        Matrix.ofBlocks(none, none, one.times(-3), one.times(-3))
                                .toSparse())
                .with("Q", Matrix.ofBlocks(one.times(5.5), t.times(-1), t.times(-1), one.times(13.5)));
    }

    /** The synthetic example of Manucci and Unger. */
    private static Variables switched(int n) {
        return new Variables()
                .with("A1", tridiagonal(n, _ -> new double[] {0.5, -1, 0}))
                .with("A2", tridiagonal(n, _ -> new double[] {0.8, -2, -0.2}))
                .with("B1", unit(n, n - 1))
                .with("B2", unit(n, 0))
                .with("C1", unit(n, n - 1).adjoint())
                .with("C2", unit(n, 0).adjoint())
                .with("modes", Matrix.generate(1, 10, (_, k) -> 1 + k % 2))
                .with("durations", Matrix.diagonal(1));
    }

    /** Central differences for the Black-Scholes equation, with two volatilities and two interest rates. */
    private static Variables blackScholes(int n) {
        double[][] markets = {{0.25, 0.001}, {0.05, 0.02}, {0.25, 0.02}, {0.05, 0.001}};
        Matrix boundary = Matrix.of(new double[] {200, -80});
        Matrix b = unit(n, n - 1).times(boundary.times(1 / boundary.norm()));
        Matrix c = Matrix.generate(1, n, (_, _) -> 1.0 / n).above(unit(n, n - 1).adjoint());
        Variables system = new Variables();
        for (int j = 1; j <= markets.length; j++) {
            double volatility = markets[j - 1][0];
            double interest = markets[j - 1][1];
            SparseMatrix a = tridiagonal(n, row -> {
                double diffusion = Math.pow(volatility * (row + 1), 2) / 2;
                double drift = interest * (row + 1) / 2;
                return new double[] {diffusion - drift, -2 * diffusion - interest, diffusion + drift};
            });
            system.with("A" + j, a).with("B" + j, b).with("C" + j, c);
        }
        return system.with("modes", Matrix.generate(1, 8, (_, k) -> 1 + k % 4))
                .with("durations", Matrix.diagonal(0.25))
                .with("u", Matrix.generate(2001, 2, (k, _) -> Math.sin(2 * Math.PI * Math.exp(k / 2000.0))));
    }

    private static SparseMatrix tridiagonal(int n, IntFunction<double[]> rows) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            double[] row = rows.apply(i);
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                matrix.add(i, j, row[j - i + 1]);
            }
        }
        return matrix.build();
    }

    private static Matrix unit(int length, int place) {
        return Matrix.generate(length, 1, (i, _) -> i == place ? 1 : 0);
    }
}
