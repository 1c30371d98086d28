package org.mateq.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * The sums of {@code q_j / (d_i + d_j)} over j, for positive ascending nodes d, in O(n) work. Within an octave the
 * kernel is a polynomial to rounding, so a few Chebyshev points stand in for all the nodes there. Unlike an FFT, this
 * keeps the small sums as accurate as the large.
 */
final class CauchySums {
    private static final int POINTS = 22;

    /** Summing in runs keeps rounding errors from piling up. */
    private static final int RUN = 1024;

    private final double[] nodes;
    private final List<Octave> octaves = new ArrayList<>();
    private final double[] barycentric = new double[POINTS];
    private final double[] proxies;

    /** A range of nodes, and the place of its first proxy. */
    private record Octave(int from, int to, int offset) {
        boolean isExact() {
            return to - from <= POINTS;
        }
    }

    CauchySums(double[] nodes) {
        this.nodes = nodes;
        Arrays.setAll(barycentric, k -> (k % 2 == 0 ? 1 : -1) * Math.sin(angle(k)));
        List<Double> points = new ArrayList<>();
        int from = 0;
        while (from < nodes.length) {
            int found = Arrays.binarySearch(nodes, 2 * nodes[from]);
            Octave octave = new Octave(from, found >= 0 ? found : -found - 1, points.size());
            double half = (nodes[octave.to - 1] - nodes[from]) / 2;
            for (int k = 0; k < Math.min(POINTS, octave.to - from); k++) {
                points.add(octave.isExact() ? nodes[from + k] : nodes[from] + half * (1 - Math.cos(angle(k))));
            }
            octaves.add(octave);
            from = octave.to;
        }
        proxies = points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static double angle(int k) {
        return Math.PI * (k + 0.5) / POINTS;
    }

    double[] of(double[] charges) {
        double[] gathered = new double[proxies.length];
        Parallel.forEach(octaves.size(), k -> gather(octaves.reversed().get(k), charges, gathered));
        double[] field = new double[proxies.length];
        double[] row = new double[proxies.length];
        for (int i = 0; i < proxies.length; i++) {
            for (int j = 0; j < proxies.length; j++) {
                row[j] = 1 / (proxies[i] + proxies[j]);
            }
            field[i] = Vectors.dot(row, gathered);
        }
        double[] sums = new double[nodes.length];
        Parallel.forEach(octaves.size(), k -> spread(octaves.reversed().get(k), field, sums));
        return sums;
    }

    private void gather(Octave octave, double[] charges, double[] gathered) {
        if (octave.isExact()) {
            System.arraycopy(charges, octave.from, gathered, octave.offset, octave.to - octave.from);
            return;
        }
        double[] basis = new double[POINTS];
        for (int start = octave.from; start < octave.to; start += RUN) {
            double[] partial = new double[POINTS];
            for (int i = start; i < Math.min(octave.to, start + RUN); i++) {
                double share = charges[i] / lagrange(octave, nodes[i], basis);
                for (int k = 0; k < POINTS; k++) {
                    partial[k] += share * basis[k];
                }
            }
            for (int k = 0; k < POINTS; k++) {
                gathered[octave.offset + k] += partial[k];
            }
        }
    }

    private void spread(Octave octave, double[] field, double[] sums) {
        if (octave.isExact()) {
            System.arraycopy(field, octave.offset, sums, octave.from, octave.to - octave.from);
            return;
        }
        double[] basis = new double[POINTS];
        for (int i = octave.from; i < octave.to; i++) {
            double total = lagrange(octave, nodes[i], basis);
            sums[i] = Vectors.dot(basis, 0, field, octave.offset, POINTS) / total;
        }
    }

    /** Fills in the Lagrange polynomials at t, all times the factor that is returned. */
    private double lagrange(Octave octave, double t, double[] basis) {
        double total = 0;
        for (int k = 0; k < POINTS; k++) {
            double distance = t - proxies[octave.offset + k];
            basis[k] = barycentric[k] / (distance == 0 ? 1e-100 : distance);
            total += basis[k];
        }
        return total;
    }
}
