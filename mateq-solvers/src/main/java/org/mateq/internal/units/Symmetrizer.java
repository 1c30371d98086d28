package org.mateq.internal.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.SparseProducts;

/**
 * Balancing looks at one state at a time, so along a long chain its small errors add up to units that drift without
 * bound. If a diagonal similarity makes the links symmetric, as for diffusion or a structure, it removes that drift.
 */
final class Symmetrizer {
    /** The links of a pair may differ by this factor and still count as symmetric. */
    private static final double TOLERATED_RATIO = 2;

    private Symmetrizer() {}

    /** The factors of the states, from a walk along the links that go both ways; nothing if its cycles disagree. */
    static Optional<double[]> factors(Moduli moduli) {
        SparseMatrix matrix = moduli.matrix().toSparse();
        Compressed forward = SparseProducts.add(Storage.view(matrix), 0, Storage.view(matrix.transposed()));
        Compressed backward = SparseProducts.add(Storage.view(matrix.transposed()), 0, Storage.view(matrix));
        double[] logs = new double[moduli.order()];
        Arrays.fill(logs, Double.NaN);
        for (int root = 0; root < logs.length; root++) {
            if (Double.isNaN(logs[root]) && !walk(root, forward, backward, logs)) {
                return Optional.empty();
            }
        }
        return Optional.of(Arrays.stream(logs).map(Math::exp).toArray());
    }

    /** Fills in the group of the root, which as a whole keeps its unit. */
    private static boolean walk(int root, Compressed forward, Compressed backward, double[] logs) {
        List<Integer> group = new ArrayList<>(List.of(root));
        logs[root] = 0;
        for (int next = 0; next < group.size(); next++) {
            int j = group.get(next);
            for (int k = forward.starts()[j]; k < forward.starts()[j + 1]; k++) {
                int i = forward.indices()[k];
                double wanted = logs[j] + Math.log(forward.real(k) / backward.real(k)) / 2;
                if (!Double.isFinite(wanted)) {
                    continue;
                }
                if (Double.isNaN(logs[i])) {
                    logs[i] = wanted;
                    group.add(i);
                } else if (2 * Math.abs(logs[i] - wanted) > Math.log(TOLERATED_RATIO)) {
                    return false;
                }
            }
        }
        double mean = group.stream().mapToDouble(i -> logs[i]).average().orElseThrow();
        group.forEach(i -> logs[i] -= mean);
        return true;
    }
}
