package org.mateq.green;

import org.mateq.internal.Monitor;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.kernel.Breakdown;

/**
 * Guo, Kuo and Lin's doubling for an A that has only its top right block E, and a B that has only its bottom left block
 * F. The steps keep that form, and change only the first and the last diagonal block of Q.
 */
final class StructuredDoubling {
    private StructuredDoubling() {}

    /** @throws Breakdown if the iteration breaks down or does not end */
    static SelfEnergies run(Blocks blocks, int first, int last, int mostSteps, Monitor monitor) {
        int n = blocks.order();
        int tail = n - last;
        Matrix e = blocks.a().submatrix(0, first, tail, n);
        Matrix f = blocks.b().submatrix(tail, n, 0, first);
        Matrix left = Matrix.zeros(n, n);
        Matrix right = left;
        for (int k = 0; k < mostSteps; k++) {
            Matrix inverse = Lu.of(blocks.q().minus(left).minus(right)).inverse();
            Matrix s = inverse.columnRange(0, first).times(e);
            Matrix t = inverse.columnRange(tail, n).times(f);
            Matrix fromRight = f.times(s.rowRange(0, first));
            Matrix fromLeft = e.times(t.rowRange(tail, n));
            e = e.times(s.rowRange(tail, n));
            f = f.times(t.rowRange(0, first));
            left = left.plus(Blocks.embedded(fromLeft, n, 0, 0));
            right = right.plus(Blocks.embedded(fromRight, n, tail, tail));
            double coupling = Rounding.ratio(Math.sqrt(e.norm() * f.norm()), blocks.scale());
            if (!Double.isFinite(coupling)) {
                throw new Breakdown("doubling met a singular matrix");
            }
            monitor.step("doubling", coupling);
            if (coupling <= 1e-10) {
                return new SelfEnergies(left, right);
            }
        }
        throw new Breakdown("doubling did not converge in " + mostSteps + " steps");
    }
}
