package org.mateq.models;

import java.util.function.DoubleBinaryOperator;
import org.mateq.linalg.SparseMatrix;

/** Bilinear (Q1) elements on a rectangle of squares with a corner at the origin. Nodes are numbered row by row. */
record SquareElements(int across, int up, int perUnit) {
    private static final double[] GAUSS = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};
    private static final int CORNERS = 4;

    /** A basis function at one point. */
    record Shape(double value, double dx, double dy) {
        double derivative(int axis) {
            return axis == 0 ? dx : dy;
        }
    }

    /** The integrand of a bilinear form. */
    interface Form {
        Form MASS = (test, trial) -> test.value() * trial.value();
        Form STIFFNESS = (test, trial) -> test.dx() * trial.dx() + test.dy() * trial.dy();

        double of(Shape test, Shape trial);
    }

    int nodes() {
        return (across + 1) * (up + 1);
    }

    int node(int column, int row) {
        return column + (across + 1) * row;
    }

    double x(int node) {
        return (double) (node % (across + 1)) / perUnit;
    }

    double y(int node) {
        int row = node / (across + 1);
        return (double) row / perUnit;
    }

    double side() {
        return 1.0 / perUnit;
    }

    boolean isOnBoundary(int node) {
        return x(node) == 0 || y(node) == 0 || x(node) == x(nodes() - 1) || y(node) == y(nodes() - 1);
    }

    /** The integral of a form times a weight in x and y, by the 2 x 2 Gauss rule; a row for each test function. */
    SparseMatrix assemble(DoubleBinaryOperator weight, Form form) {
        double[][] integrands = new double[CORNERS][CORNERS * CORNERS];
        for (int point = 0; point < CORNERS; point++) {
            for (int pair = 0; pair < CORNERS * CORNERS; pair++) {
                integrands[point][pair] = form.of(shape(pair / CORNERS, point), shape(pair % CORNERS, point));
            }
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder(nodes(), nodes());
        for (int row = 0; row < up; row++) {
            for (int column = 0; column < across; column++) {
                addCell(matrix, column, row, weight, integrands);
            }
        }
        return matrix.build();
    }

    private void addCell(
            SparseMatrix.Builder matrix, int column, int row, DoubleBinaryOperator weight, double[][] integrands) {
        double[] local = new double[CORNERS * CORNERS];
        for (int point = 0; point < CORNERS; point++) {
            double value =
                    weight.applyAsDouble((column + GAUSS[point % 2]) * side(), (row + GAUSS[point / 2]) * side());
            for (int pair = 0; pair < local.length; pair++) {
                local[pair] += value * side() * side() / 4 * integrands[point][pair];
            }
        }
        int first = node(column, row);
        for (int pair = 0; pair < local.length; pair++) {
            matrix.add(first + offset(pair / CORNERS), first + offset(pair % CORNERS), local[pair]);
        }
    }

    private int offset(int corner) {
        return node(corner % 2, corner / 2);
    }

    private Shape shape(int corner, int point) {
        boolean east = corner % 2 == 1;
        boolean north = corner / 2 == 1;
        double inX = east ? GAUSS[point % 2] : 1 - GAUSS[point % 2];
        double inY = north ? GAUSS[point / 2] : 1 - GAUSS[point / 2];
        return new Shape(inX * inY, (east ? inY : -inY) * perUnit, (north ? inX : -inX) * perUnit);
    }
}
