package org.mateq.green;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.HermitianEigen;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Schur;
import org.mateq.linalg.dense.Svd;
import org.mateq.linalg.kernel.Breakdown;

/**
 * The modes {@code [y; X y]} of a chain, from the pencil {@code [A 0; Q -I] - l [0 I; B 0]}. Those that decay or travel
 * to the right span the graph of X, and those that do so to the left span the graph of the left self-energy.
 */
final class Modes {
    /** Rounding splits the double eigenvalue of a band edge by about 1e-8. */
    private static final double ON_CIRCLE = 2e-7;

    private static final double CLUSTER = 1e-6;

    private final Blocks blocks;
    private final @Nullable Blocks slope;
    private final int n;
    private final double unit;
    private final Schur schur;
    private final double margin;
    private final double radius;
    private final List<Matrix> rightward = new ArrayList<>();
    private final List<Matrix> leftward = new ArrayList<>();
    private int channels;
    private boolean atEdge;

    /**
     * @param slope the derivative of the blocks by the energy, without which modes that meet cannot be told apart
     * @throws Breakdown if the modes cannot be sorted
     */
    Modes(Blocks blocks, @Nullable Blocks slope, boolean hermitian) {
        this.blocks = blocks;
        this.slope = slope;
        n = blocks.order();
        unit = blocks.scale() > 0 ? blocks.scale() / Math.sqrt(n) : 1;
        Matrix zero = Matrix.zeros(n, n);
        Matrix identity = Matrix.identity(n);
        schur = Schur.of(
                Matrix.ofBlocks(blocks.a().times(1 / unit), zero, blocks.q().times(1 / unit), identity.times(-1)),
                Matrix.ofBlocks(zero, identity, blocks.b().times(1 / unit), zero));
        // Decimation magnifies the split, and a caller without a slope can afford to be refused.
        double caution = slope == null ? 100 : 1;
        margin = hermitian ? caution * ON_CIRCLE : 0;
        radius = caution * CLUSTER;
        if (hermitian) {
            sortTravellingModes();
        }
    }

    /** The modes that carry current in each direction. */
    int channels() {
        return channels;
    }

    boolean isAtEdge() {
        return atEdge;
    }

    SelfEnergies selfEnergies() {
        Matrix x = graph(i -> side(i) < 0, rightward);
        return new SelfEnergies(graph(i -> side(i) > 0, leftward), blocks.q().minus(x));
    }

    /** Inside the unit circle, on it or outside. There is no division, as alpha or beta may be zero. */
    private int side(int i) {
        double alpha = schur.alpha().get(i).abs();
        double beta = schur.beta().get(i).abs();
        return Math.abs(alpha - beta) <= margin * beta ? 0 : Double.compare(alpha, beta);
    }

    private Matrix graph(IntPredicate decaying, List<Matrix> travelling) {
        List<Matrix> parts = new ArrayList<>(travelling);
        parts.add(schur.reordered(decaying).z().columnRange(0, count(decaying)));
        Matrix basis = Matrix.sideBySide(parts);
        if (basis.columns() != n) {
            throw new Breakdown(basis.columns() + " modes decay or travel to one side, but " + n + " are needed");
        }
        return Lu.of(basis.rowRange(0, n)).solveRight(basis.rowRange(n, 2 * n)).times(unit);
    }

    private int count(IntPredicate chosen) {
        return (int) IntStream.range(0, 2 * n).filter(chosen).count();
    }

    private void sortTravellingModes() {
        int count = count(i -> side(i) == 0);
        if (count == 0) {
            return;
        }
        Schur front = schur.reordered(i -> side(i) == 0);
        Matrix step =
                Lu.of(front.t().submatrix(0, count, 0, count)).solve(front.s().submatrix(0, count, 0, count));
        if (!Double.isFinite(step.norm())) {
            throw new Breakdown("the energy lies on a flat band");
        }
        Schur circle = Schur.of(Matrix.complex(step.real(), step.imaginary()));
        Matrix basis = front.z().columnRange(0, count);
        int[] labels = clusters(circle.eigenvalues());
        for (int label : Arrays.stream(labels).distinct().toArray()) {
            int size = (int) Arrays.stream(labels).filter(each -> each == label).count();
            Schur cluster = circle.reordered(i -> labels[i] == label);
            sortCluster(
                    basis.times(cluster.z().columnRange(0, size)), cluster.s().submatrix(0, size, 0, size));
        }
    }

    /** A label for each value, which it shares with all that a chain of close neighbours leads to. */
    private int[] clusters(List<Complex> values) {
        int[] labels = IntStream.range(0, values.size()).toArray();
        for (int i = 0; i < labels.length; i++) {
            for (int j = 0; j < i; j++) {
                if (labels[i] != labels[j] && values.get(i).minus(values.get(j)).abs() <= radius) {
                    int merged = labels[i];
                    int kept = labels[j];
                    Arrays.setAll(labels, k -> labels[k] == merged ? kept : labels[k]);
                }
            }
        }
        return labels;
    }

    /** A cluster whose current has one sign goes to that side whole, however nearly degenerate it is. */
    private void sortCluster(Matrix modes, Matrix step) {
        double[] currents = HermitianEigen.valuesOf(current(modes));
        if (currents[0] > 0) {
            rightward.add(modes);
            channels += modes.columns();
        } else if (currents[currents.length - 1] < 0) {
            leftward.add(modes);
        } else {
            sortByVelocity(modes, step);
        }
    }

    private Matrix current(Matrix modes) {
        return Blocks.imaginaryPart(modes.rowRange(0, n).adjoint().times(modes.rowRange(n, 2 * n)));
    }

    /** Where bands cross, a small eta picks out the modes of definite velocity. That of a band edge serves both sides. */
    private void sortByVelocity(Matrix cluster, Matrix step) {
        if (slope == null) {
            throw new Breakdown("modes of opposite directions meet");
        }
        int size = step.rows();
        Complex centre = step.trace().times(1.0 / size);
        Svd nilpotent = Svd.of(step.minus(Matrix.identity(size).times(centre)));
        int edges = (int) Arrays.stream(nilpotent.values())
                .filter(value -> value > 10 * CLUSTER)
                .count();
        Matrix eigenvectors = cluster.times(nilpotent.v().columnRange(edges, size));
        Matrix y = eigenvectors.rowRange(0, n);
        Cholesky metric = Cholesky.of(
                        y.adjoint().times(slope.symbol(centre)).times(y).hermitianPart())
                .orElseThrow(() -> new Breakdown("the overlap is not positive definite"));
        Matrix normalized = metric.solveLower(eigenvectors.adjoint()).adjoint();
        HermitianEigen eigen = HermitianEigen.of(current(normalized));
        double[] velocities = eigen.values();
        List<Integer> slowestFirst = IntStream.range(0, velocities.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(velocities[i])))
                .toList();
        for (int place = 0; place < velocities.length; place++) {
            int i = slowestFirst.get(place);
            Matrix mode = normalized.times(eigen.vectors().columnRange(i, i + 1));
            if (place < edges) {
                rightward.add(mode);
                leftward.add(mode);
                atEdge = true;
            } else if (velocities[i] > 0) {
                rightward.add(mode);
                channels++;
            } else {
                leftward.add(mode);
            }
        }
    }
}
