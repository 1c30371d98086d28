package org.mateq.models;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Plants for the differential Riccati equation, for gains without X, and for sparse gains. */
final class FeedbackModels {
    private static final int STRIP_WIDTH = 6;
    private static final double DIFFUSIVITY = 0.1;

    private FeedbackModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "noisy-heat",
                        "heat in a square with noise and a horizon, SIZE^2 states",
                        5,
                        2000,
                        FeedbackModels::noisyHeat),
                new Model(
                        "insulated-plate",
                        "a plate heated at one edge, with a Q of full rank and (SIZE + 1)^2 states",
                        20,
                        2000,
                        FeedbackModels::insulatedPlate),
                new Model(
                        "damped-string",
                        "a second-order plant of SIZE masses",
                        100,
                        1_000_000,
                        FeedbackModels::dampedString),
                new Model(
                        "actuated-rod",
                        "a rod of SIZE nodes, with heaters and sensors by turns",
                        100,
                        10_000_000,
                        FeedbackModels::actuatedRod),
                new Model(
                        "actuated-strip",
                        "the same for a strip of SIZE x 6 nodes",
                        28,
                        1_000_000,
                        FeedbackModels::actuatedStrip));
    }

    private static Variables noisyHeat(int points) {
        int n = points * points;
        SparseMatrix line = band(points, 1, -2, 1).times(Math.pow(points + 1, 2));
        return new Variables()
                .with("A", kroneckerSum(line, SparseMatrix.identity(points), line, SparseMatrix.identity(points)))
                .with("B", Matrix.generate(n, 1, (i, _) -> (i + 1.0) / n))
                .with("C", Matrix.generate(2, n, (i, j) -> i == 0 ? 1 : (j + 1.0) / n))
                .with("N1", band(n, 1, 2, 0))
                .with("L0", Matrix.generate(n, 5, (i, j) -> Math.cos((i + 1.0) * (j + 1))))
                .with("T", Matrix.diagonal(0.5));
    }

    /** Ito and Toivanen's example. No heat leaves, so A is singular. */
    private static Variables insulatedPlate(int cells) {
        int side = cells + 1;
        SparseMatrix ends = SparseMatrix.builder(side, side)
                .add(0, 0, 1)
                .add(cells, cells, 1)
                .build();
        SparseMatrix lumped = SparseMatrix.identity(side).plus(-0.5, ends);
        SparseMatrix line = band(side, 1, -2, 1).plus(1, ends).times(DIFFUSIVITY * cells);
        SparseMatrix mass = kronecker(lumped, lumped).times(1.0 / cells);
        Matrix heater = Matrix.generate(
                side * side, 1, (i, _) -> i < side ? Math.exp(-50 * Math.pow((double) i / cells - 0.5, 2)) : 0);
        return new Variables()
                .with("A", kroneckerSum(line, lumped, line, lumped))
                .with("B", heater.times(DIFFUSIVITY))
                .with("E", mass)
                .with("Q", mass);
    }

    /** Q weighs the energy. */
    private static Variables dampedString(int masses) {
        SparseMatrix mass = SparseMatrix.identity(masses);
        SparseMatrix stiffness = band(masses, -1, 2, -1).times(Math.pow(masses + 1, 2));
        SparseMatrix energy = SparseMatrix.builder(2 * masses, 2 * masses)
                .add(0, 0, stiffness)
                .add(masses, masses, mass)
                .build();
        return new Variables()
                .with("M", mass)
                .with("D", mass.times(0.1).plus(1e-4, stiffness))
                .with("S", stiffness)
                .with(
                        "B",
                        Matrix.generate(
                                masses, 1, (i, _) -> Math.exp(-50 * Math.pow((i + 1.0) / (masses + 1) - 0.3, 2))))
                .with("Q", energy.times(1.0 / masses));
    }

    private static Variables actuatedRod(int nodes) {
        return actuated(band(nodes, 1, -2, 1), elementMass(nodes));
    }

    private static Variables actuatedStrip(int length) {
        SparseMatrix along = elementMass(length);
        SparseMatrix across = elementMass(STRIP_WIDTH);
        return actuated(
                kroneckerSum(band(length, 1, -2, 1), along, band(STRIP_WIDTH, 1, -2, 1), across),
                kronecker(along, across));
    }

    private static Variables actuated(SparseMatrix a, SparseMatrix e) {
        int n = a.rows();
        SparseMatrix.Builder b = SparseMatrix.builder(n, (n + 1) / 2);
        SparseMatrix.Builder c = SparseMatrix.builder(n / 2, n);
        for (int node = 0; node < n; node++) {
            if (node % 2 == 0) {
                b.add(node, node / 2, 1);
            } else {
                c.add(node / 2, node, 1);
            }
        }
        return new Variables()
                .with("A", a)
                .with("B", b.build())
                .with("C", c.build())
                .with("E", e);
    }

    private static SparseMatrix elementMass(int nodes) {
        return band(nodes, 1, 4, 1).times(1.0 / 6);
    }

    private static SparseMatrix band(int n, double below, double on, double above) {
        SparseMatrix.Builder band = SparseMatrix.builder(n, n).add(0, 0, on);
        for (int i = 1; i < n; i++) {
            band.add(i, i - 1, below).add(i, i, on).add(i - 1, i, above);
        }
        return band.build();
    }

    private static SparseMatrix kroneckerSum(
            SparseMatrix first, SparseMatrix firstMass, SparseMatrix second, SparseMatrix secondMass) {
        return kronecker(first, secondMass).plus(1, kronecker(firstMass, second));
    }

    private static SparseMatrix kronecker(SparseMatrix left, SparseMatrix right) {
        int n = right.rows();
        SparseMatrix.Builder product = SparseMatrix.builder(left.rows() * n, left.rows() * n);
        left.forEach((i, j, outer, _) ->
                right.forEach((k, l, inner, _) -> product.add(i * n + k, j * n + l, outer * inner)));
        return product.build();
    }
}
