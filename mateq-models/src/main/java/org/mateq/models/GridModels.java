package org.mateq.models;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/**
 * Central differences for {@code w_t = laplace(w) - v . grad(w) + b u} on the unit square or cube, with w = 0 on the
 * boundary. Two heaters lie in opposite corners, and two sensors average w over the middle and over a third corner.
 */
final class GridModels {
    private static final double SPEED = 20;
    private static final double HEATING = 100;

    private final int dimensions;
    private final int points;
    private final int order;
    private final double spacing;

    private GridModels(int dimensions, int points) {
        this.dimensions = dimensions;
        this.points = points;
        order = Math.powExact(points, dimensions);
        spacing = 1.0 / (points + 1);
    }

    static List<Model> all() {
        return List.of(
                new Model(
                        "poisson",
                        "Poisson's equation on a SIZE x SIZE grid, as a Sylvester equation",
                        5,
                        10_000,
                        GridModels::poisson),
                new Model(
                        "heat2d",
                        "heat in a square, with SIZE^2 states",
                        40,
                        5000,
                        size -> new GridModels(2, size).plant(0)),
                new Model(
                        "heat3d",
                        "heat in a cube, with SIZE^3 states",
                        12,
                        300,
                        size -> new GridModels(3, size).plant(0)),
                new Model(
                        "convection2d",
                        "heat2d carried by a swirling flow",
                        40,
                        5000,
                        size -> new GridModels(2, size).plant(SPEED)),
                new Model(
                        "convection3d",
                        "heat3d carried by a swirling flow",
                        12,
                        300,
                        size -> new GridModels(3, size).plant(SPEED)));
    }

    private static Variables poisson(int points) {
        SparseMatrix secondDifference = new GridModels(1, points).dynamics(0);
        return new Variables()
                .with("A", secondDifference)
                .with("B", secondDifference)
                .with("C", Matrix.generate(points, points, (_, _) -> -1));
    }

    private Variables plant(double speed) {
        Matrix heaters = box(0.25, 0.25).beside(box(0.75, 0.75));
        Matrix sensors = mean(box(0.5, 0.5)).above(mean(box(0.75, 0.25)));
        return new Variables()
                .with("A", dynamics(speed))
                .with("B", heaters.times(HEATING))
                .with("C", sensors);
    }

    private SparseMatrix dynamics(double speed) {
        SparseMatrix.Builder a = SparseMatrix.builder(order, order);
        double diffusion = 1 / (spacing * spacing);
        for (int node = 0; node < order; node++) {
            a.add(node, node, -2 * dimensions * diffusion);
            for (int axis = 0; axis < dimensions; axis++) {
                int step = Math.powExact(points, axis);
                double convection = speed == 0 ? 0 : speed * velocity(node, axis) / (2 * spacing);
                if (index(node, axis) > 0) {
                    a.add(node, node - step, diffusion + convection);
                }
                if (index(node, axis) < points - 1) {
                    a.add(node, node + step, diffusion - convection);
                }
            }
        }
        return a.build();
    }

    /** A rotation about the vertical axis through the centre, and a steady rise along it. */
    private double velocity(int node, int axis) {
        return switch (axis) {
            case 0 -> 1 - 2 * position(node, 1);
            case 1 -> 2 * position(node, 0) - 1;
            default -> 0.5;
        };
    }

    /** One near a centre, which is {@code first} on the first axis and {@code rest} on the others. */
    private Matrix box(double first, double rest) {
        double reach = Math.max(0.1, spacing / 2) + 1e-9;
        return Matrix.generate(order, 1, (node, _) -> {
            for (int axis = 0; axis < dimensions; axis++) {
                if (Math.abs(position(node, axis) - (axis == 0 ? first : rest)) > reach) {
                    return 0;
                }
            }
            return 1;
        });
    }

    private static Matrix mean(Matrix indicator) {
        return indicator.adjoint().times(1 / indicator.dot(indicator));
    }

    private int index(int node, int axis) {
        return node / Math.powExact(points, axis) % points;
    }

    private double position(int node, int axis) {
        return (index(node, axis) + 1) * spacing;
    }
}
