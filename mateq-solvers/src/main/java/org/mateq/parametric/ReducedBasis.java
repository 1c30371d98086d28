package org.mateq.parametric;

import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Qr;

/** The greedy reduced basis: the worst sample is solved directly and joins U, and V is fitted by least squares. */
final class ReducedBasis {
    private ReducedBasis() {}

    /** Stops at the tolerance, at the largest rank, or when a sample that is in the basis is still the worst. */
    static SweepIterate solve(
            AffineFamily family, Factors b, Factors start, double tolerance, int maxRank, DoubleConsumer progress) {
        SweepIterate iterate = SweepIterate.of(family, b, start);
        Set<Integer> solved = new HashSet<>();
        int limit = Math.min(maxRank, start.left().rows());
        while (iterate.worst() > tolerance && solved.add(iterate.worstSample())) {
            int sample = iterate.worstSample();
            Matrix snapshot = family.factor(sample).solve(b.column(sample));
            boolean full = iterate.x().rank() >= limit;
            Matrix basis = Qr.of(full ? iterate.x().left() : iterate.x().left().beside(snapshot))
                    .q();
            SampleResiduals check = new SampleResiduals(family, b, basis);
            iterate = SweepIterate.of(check, new Factors(basis, check.bestCoefficients()));
            progress.accept(iterate.worst());
            if (full) {
                break;
            }
        }
        return SweepIterate.of(family, b, iterate.x().truncated(0, maxRank));
    }
}
