package org.mateq.green;

import java.util.ArrayDeque;
import java.util.Deque;
import org.mateq.internal.Entries;
import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Doubling: each step removes every second layer of the chain. After a few steps only the slowly decaying modes still
 * couple the layers, so A and B have low rank, and the iteration goes on with an equation of that smaller order.
 */
final class Decimation {
    private static final int SMALLEST_COMPRESSED = 24;
    private static final int SPARE_PROBES = 4;

    /** Couplings shrink quadratically, so one of this relative size no longer changes X. */
    private static final double DECOUPLED = 1e-10;

    private final boolean hermitian;
    private final double scale;
    private final Deque<Level> levels = new ArrayDeque<>();
    private Blocks chain;
    private Matrix left;
    private Matrix right;
    private double growth = 1;
    private int steps;

    /** The self-energies gathered before a compression, and the bases U and V with {@code A = U A~ V'}. */
    private record Level(Matrix left, Matrix right, Matrix u, Matrix v) {}

    Decimation(Blocks blocks, boolean hermitian) {
        this.hermitian = hermitian;
        scale = blocks.scale();
        chain = blocks;
        left = Matrix.zeros(blocks.order(), blocks.order());
        right = left;
    }

    /** @throws Breakdown if the iteration breaks down or does not end */
    SelfEnergies run(int mostSteps, Monitor monitor) {
        for (int k = 0; k < mostSteps; k++) {
            step();
            double first = chain.a().norm() / scale;
            double second = chain.b().norm() / scale;
            double coupling = Math.sqrt(first * second);
            monitor.step("doubling", coupling);
            if (coupling <= DECOUPLED) {
                Matrix none = Matrix.zeros(chain.order(), chain.order());
                return completedBy(new SelfEnergies(none, none));
            }
        }
        throw new Breakdown("doubling did not converge in " + mostSteps + " steps");
    }

    void step() {
        Matrix inverse = Lu.of(chain.q()).inverse();
        Matrix inverseA = inverse.times(chain.a());
        Matrix inverseB = inverse.times(chain.b());
        Matrix fromRight =
                hermitian ? chain.b().timesHermitian(inverseA) : chain.b().times(inverseA);
        Matrix fromLeft =
                hermitian ? chain.a().timesHermitian(inverseB) : chain.a().times(inverseB);
        Matrix a = chain.a().times(inverseA);
        Matrix b = hermitian ? a.adjoint() : chain.b().times(inverseB);
        left = left.plus(fromLeft);
        right = right.plus(fromRight);
        chain = new Blocks(a, b, chain.q().minus(fromLeft).minus(fromRight));
        steps++;
        if (steps > 1 && chain.order() >= SMALLEST_COMPRESSED && Double.isFinite(chain.scale())) {
            compress();
        }
        growth = Math.max(growth, chain.scale() / scale);
        if (!Double.isFinite(growth)) {
            throw new Breakdown("doubling met a singular matrix");
        }
    }

    /** Moves to the subspace that A and B act on, if random probes show it to have at most 2/3 of the order. */
    private void compress() {
        int n = chain.order();
        int width = 2 * n / 3;
        Matrix probes = Entries.probe(n, 2 * width);
        Qr columns = Qr.of(sample(chain.a(), chain.b(), probes));
        int rank = rank(columns.r());
        if (rank > width) {
            return;
        }
        Qr rows = hermitian
                ? columns
                : Qr.of(sample(chain.b().adjoint(), chain.a().adjoint(), probes));
        rank = Math.max(rank, rank(rows.r()));
        if (rank > width) {
            return;
        }
        Matrix u = columns.q().columnRange(0, rank);
        Matrix v = hermitian ? u : rows.q().columnRange(0, rank);
        Matrix q = Lu.of(v.adjoint().times(Lu.of(chain.q()).solve(u))).inverse();
        Matrix a = u.adjoint().times(chain.a()).times(v);
        Matrix b = hermitian ? a.adjoint() : u.adjoint().times(chain.b()).times(v);
        levels.push(new Level(left, right, u, v));
        chain = new Blocks(a, b, hermitian ? q.hermitianPart() : q);
        left = Matrix.zeros(rank, rank);
        right = left;
    }

    private static Matrix sample(Matrix first, Matrix second, Matrix probes) {
        int width = probes.columns() / 2;
        return first.times(probes.columnRange(0, width)).plus(second.times(probes.columnRange(width, 2 * width)));
    }

    /** The number of probes that added more than rounding to the span of those before, and a few to spare. */
    private int rank(Matrix triangle) {
        int rank = triangle.rows();
        while (rank > 0 && triangle.entry(rank - 1, rank - 1).abs() <= 8 * Rounding.EPSILON * scale) {
            rank--;
        }
        return rank + SPARE_PROBES;
    }

    /** The chain of the layers that are left. */
    Blocks remainder() {
        return chain;
    }

    /** By how much nearly singular steps have magnified the entries, and with them the rounding errors. */
    double growth() {
        return growth;
    }

    /** The self-energies of the whole chain, from those of the remainder. */
    SelfEnergies completedBy(SelfEnergies remainder) {
        Matrix wholeLeft = left.plus(remainder.left());
        Matrix wholeRight = right.plus(remainder.right());
        for (Level level : levels) {
            wholeLeft = level.left.plus(level.u.times(wholeLeft).times(level.v.adjoint()));
            wholeRight = level.right.plus(level.u.times(wholeRight).times(level.v.adjoint()));
        }
        return new SelfEnergies(wholeLeft, wholeRight);
    }
}
