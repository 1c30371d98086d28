package org.mateq.cli.pde;

import java.util.Arrays;
import java.util.Optional;
import org.mateq.BadInputException;
import org.mateq.cli.input.Inputs;
import org.mateq.cli.input.Numbers;
import org.mateq.cli.plot.ColourMap;
import org.mateq.linalg.Matrix;

/** Draws values that are given at the nodes of a mesh of linear or quadratic triangles. */
record NodalPicture(Matrix nodes, Matrix triangles) {
    static final String INPUTS = " nodes triangles";

    private static final int[][] WHOLE = {{0, 1, 2}};

    /** A quadratic triangle lists its corners, and then the midpoints of the edges that start at them. */
    private static final int[][] QUARTERS = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};

    /** The mesh, if the inputs have one. */
    static Optional<NodalPicture> of(Inputs inputs) {
        if (inputs.optional("nodes").isEmpty() || inputs.optional("triangles").isEmpty()) {
            return Optional.empty();
        }
        Matrix nodes = Numbers.real(inputs, "nodes");
        Matrix triangles = Numbers.real(inputs, "triangles");
        if (nodes.columns() != 2 || !Double.isFinite(nodes.norm())) {
            throw new BadInputException("nodes must have two finite coordinates in each row");
        }
        boolean valid = Arrays.stream(triangles.toColumnMajor())
                .allMatch(node -> node == Math.rint(node) && node >= 1 && node <= nodes.rows());
        if (!valid || (triangles.columns() != 3 && triangles.columns() != 6)) {
            throw new BadInputException(
                    "triangles must have 3 or 6 node numbers in each row, from 1 to " + nodes.rows());
        }
        return Optional.of(new NodalPicture(nodes, triangles));
    }

    /** A column with a value for each node, or with two components one below the other, whose length is drawn. */
    ColourMap draw(String title, String caption, Matrix values) {
        ColourMap map = new ColourMap(title, caption);
        for (int row = 0; row < triangles.rows(); row++) {
            for (int[] corners : triangles.columns() == 3 ? WHOLE : QUARTERS) {
                double[] x = new double[3];
                double[] y = new double[3];
                double mean = 0;
                for (int k = 0; k < 3; k++) {
                    int node = (int) triangles.get(row, corners[k]) - 1;
                    x[k] = nodes.get(node, 0);
                    y[k] = nodes.get(node, 1);
                    mean += valueAt(values, node) / 3;
                }
                map.add(x, y, mean);
            }
        }
        return map;
    }

    private double valueAt(Matrix values, int node) {
        return values.rows() == nodes.rows()
                ? values.get(node, 0)
                : Math.hypot(values.get(node, 0), values.get(nodes.rows() + node, 0));
    }
}
