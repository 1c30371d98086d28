package org.mateq.models;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.mateq.linalg.Matrix;

/** Triangle meshes over the square from -1 to 1: the vertices V, and the triangles F counted from 1. */
final class SurfaceModels {
    private static final int LARGEST = 3_000;

    /** For each half of a cell, the steps along x and y to its three corners. */
    private static final int[][][] CORNERS = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};

    private SurfaceModels() {}

    static List<Model> all() {
        return List.of(
                new Model(
                        "saddle",
                        "a mesh of z = (x^2 - y^2) / 2 with SIZE x SIZE cells",
                        32,
                        LARGEST,
                        n -> graph(n, SurfaceModels::saddle, 0)),
                new Model(
                        "holed-saddle",
                        "the saddle without the cells of its middle quarter",
                        32,
                        LARGEST,
                        n -> graph(n, SurfaceModels::saddle, 0.5)),
                new Model(
                        "trough",
                        "a mesh of the developable z = x^2 with SIZE x SIZE cells",
                        16,
                        LARGEST,
                        n -> graph(n, (x, _) -> x * x, 0)));
    }

    /** Leaves out the cells that lie within the hole's half-width of the centre. */
    private static Variables graph(int n, DoubleBinaryOperator height, double hole) {
        int side = n + 1;
        Matrix vertices = Matrix.generate(side * side, 3, (vertex, axis) -> {
            double x = coordinate(vertex % side, n);
            double y = coordinate(vertex / side, n);
            return axis == 0 ? x : axis == 1 ? y : height.applyAsDouble(x, y);
        });
        int[] cells = IntStream.range(0, n * n)
                .filter(cell -> Math.max(reach(cell % n, n), reach(cell / n, n)) > hole)
                .toArray();
        Matrix triangles = Matrix.generate(2 * cells.length, 3, (triangle, corner) -> {
            int cell = cells[triangle / 2];
            int[] step = CORNERS[triangle % 2][corner];
            return 1 + cell % n + step[0] + (cell / n + step[1]) * side;
        });
        return new Variables().with("V", vertices).with("F", triangles);
    }

    private static double coordinate(int line, int n) {
        return (2.0 * line - n) / n;
    }

    private static double reach(int cell, int n) {
        return Math.max(Math.abs(coordinate(cell, n)), Math.abs(coordinate(cell + 1, n)));
    }

    private static double saddle(double x, double y) {
        return (x * x - y * y) / 2;
    }
}
