package org.mateq.reduction;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.linalg.SparseMatrix;
import org.mateq.system.LinearSystem;
import org.mateq.system.SecondOrder;

/**
 * A node without mass or damping follows its springs at once. Its velocity gives the first-order form index 2, although
 * nothing depends on it. Without the equation that defines it the index is 1, and a force may act on the node.
 */
final class MasslessNodes {
    private MasslessNodes() {}

    /** A system with the same response, in which such velocities are 0. */
    static LinearSystem condensed(LinearSystem system) {
        if (system.secondOrder().isEmpty()
                || system.constraint().columns() + system.updateLeft().columns() > 0
                || !Entries.hasZeroColumn(system.secondOrder().get().mass())) {
            return system;
        }
        SecondOrder matrices = system.secondOrder().get();
        int n = matrices.positions();
        BitSet moving = new BitSet();
        matrices.mass().forEach((_, j, real, imaginary) -> mark(moving, j, real, imaginary));
        matrices.damping().forEach((_, j, real, imaginary) -> mark(moving, j, real, imaginary));
        system.c().forEach((_, j, real, imaginary) -> mark(moving, j - n, real, imaginary));
        system.b().forEach((i, _, real, imaginary) -> mark(moving, i, real, imaginary));
        double[] springs = Entries.diagonal(matrices.stiffness());
        SparseMatrix.Builder e = SparseMatrix.builder(2 * n, 2 * n).add(n, n, matrices.mass());
        IntStream.range(0, n).filter(i -> moving.get(i) || springs[i] == 0).forEach(i -> e.add(i, i, 1));
        return LinearSystem.of(system.a(), system.b(), system.c())
                .withFeedthrough(system.d())
                .withMass(e.build());
    }

    private static void mark(BitSet nodes, int node, double real, double imaginary) {
        if (node >= 0 && (real != 0 || imaginary != 0)) {
            nodes.set(node);
        }
    }
}
