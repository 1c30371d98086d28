package org.mateq.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.dense.GaussPoint;
import org.mateq.linalg.kernel.Vectors;

/** A rule on [0, 1] with ascending nodes. */
final class Quadrature {
    private static final int GAUSS_POINTS = 16;

    private final double[] nodes;
    private final double[] weights;
    private final CauchySums sums;

    private Quadrature(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
        sums = new CauchySums(nodes);
    }

    static Quadrature midpoints(int n) {
        double[] nodes = new double[n];
        double[] weights = new double[n];
        Arrays.setAll(nodes, i -> (i + 0.5) / n);
        Arrays.fill(weights, 1.0 / n);
        return new Quadrature(nodes, weights);
    }

    /** Gauss rules on panels that shrink towards 0, where H is singular, and towards 1, where high moments live. */
    static Quadrature graded() {
        List<Double> ends = new ArrayList<>(List.of(0.0));
        for (int exponent = -52; exponent <= -2; exponent += 2) {
            ends.add(Math.scalb(1.0, exponent));
        }
        for (int exponent = -1; exponent >= -7; exponent--) {
            ends.add(1 - Math.scalb(1.0, exponent));
        }
        ends.add(1.0);
        double[] nodes = new double[(ends.size() - 1) * GAUSS_POINTS];
        double[] weights = new double[nodes.length];
        List<GaussPoint> rule = GaussPoint.rule(GAUSS_POINTS);
        for (int k = 0; k < GAUSS_POINTS; k++) {
            GaussPoint point = rule.get(k);
            for (int panel = 0; panel + 1 < ends.size(); panel++) {
                double width = ends.get(panel + 1) - ends.get(panel);
                nodes[panel * GAUSS_POINTS + k] = ends.get(panel) + width * point.node();
                weights[panel * GAUSS_POINTS + k] = width * point.weight();
            }
        }
        return new Quadrature(nodes, weights);
    }

    int size() {
        return nodes.length;
    }

    /** The nodes, which the caller must not change. */
    double[] nodes() {
        return nodes;
    }

    double integral(double[] values) {
        return Vectors.dot(weights, values);
    }

    /** The integral of {@code f(t) / (mu + t)}, with mu at each node in turn. */
    double[] cauchyIntegrals(double[] f) {
        double[] charges = new double[f.length];
        Arrays.setAll(charges, i -> weights[i] * f[i]);
        return sums.of(charges);
    }
}
