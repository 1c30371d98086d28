package org.mateq.eigen;

import java.util.List;
import org.mateq.internal.Rounding;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Rotation;

/**
 * Makes {@code P = R11 R34'} of a {@link CondensedForm} diagonal and positive, by Golub and Kahan's iteration on the two
 * factors. P is kept lower bidiagonal, and R34 lower Hessenberg.
 */
final class ImplicitSweeps {
    private final RotatedFactor r;
    private final List<Integer> top;
    private final List<Integer> bottom;
    private final int m;

    ImplicitSweeps(RotatedFactor r, CondensedForm form) {
        this.r = r;
        top = form.top;
        bottom = form.bottom;
        m = r.pairs;
    }

    /** Returns the diagonal. The patience is the most sweeps that one entry may take. */
    double[] diagonalize(int patience) {
        int p = top.size();
        for (int k = 0; k + 1 < p; k++) {
            r.rotateRows(Rotation.of(product(k, k), product(k, k + 1)), bottom.get(k), bottom.get(k + 1));
        }
        int sweeps = 0;
        for (int last = p - 1; last > 0; ) {
            Parallel.stopIfInterrupted();
            int first = last;
            while (first > 0 && !splitsAfter(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
                sweeps = 0;
            } else if (++sweeps > patience) {
                throw new Breakdown("the iteration found no eigenvalue in " + patience + " sweeps");
            } else {
                sweep(first, last, sweeps % 10 == 0 ? 0 : shift(first, last));
            }
        }
        double[] diagonal = new double[p];
        for (int k = 0; k < p; k++) {
            if (product(k, k) < 0) {
                r.negateRow(top.get(k));
            }
            diagonal[k] = product(k, k);
        }
        return diagonal;
    }

    private boolean splitsAfter(int k) {
        double neighbours = Math.abs(r34(k, k)) + Math.abs(r34(k + 1, k)) + Math.abs(r34(k + 1, k + 1));
        if (Math.abs(r34(k, k + 1)) > Rounding.EPSILON * neighbours) {
            return false;
        }
        r.neglect(bottom.get(k), m + k + 1);
        return true;
    }

    /** Wilkinson's shift for {@code P P'}. */
    private double shift(int first, int last) {
        double before = last - 1 > first ? product(last - 1, last - 2) : 0;
        double upper = product(last - 1, last - 1);
        double below = product(last, last - 1);
        double lower = product(last, last);
        double corner = below * below + lower * lower;
        double halfGap = (before * before + upper * upper - corner) / 2;
        double coupling = upper * below;
        double far = halfGap + Math.copySign(Math.hypot(halfGap, coupling), halfGap);
        return far == 0 ? corner : corner - coupling * (coupling / far);
    }

    /** The bulge {@code P(k, k + 1)} is carried along: as a dot product, its noise would stall the iteration. */
    private void sweep(int first, int last, double shift) {
        double leading = product(first, first);
        Rotation g = Rotation.of(leading * leading - shift, leading * product(first + 1, first));
        double bulge = g.s() * product(first + 1, first + 1);
        r.rotateRows(g, top.get(first), top.get(first + 1));
        r.clearByColumns(top.get(first + 1), first, first + 1);
        for (int k = first; k < last; k++) {
            r.rotateRows(Rotation.of(product(k, k), bulge), bottom.get(k), bottom.get(k + 1));
            if (k + 2 <= last) {
                r.clearByColumns(bottom.get(k), m + k + 2, m + k + 1);
                double next = product(k + 2, k + 2);
                bulge = r.clearByRows(top.get(k + 2), k + 1, top.get(k + 1)).s() * next;
            }
        }
    }

    private double product(int i, int j) {
        double sum = 0;
        for (int k = Math.max(0, i - 1); k < Math.min(top.size(), j + 3); k++) {
            sum += r.at(top.get(i), k) * r34(j, k);
        }
        return sum;
    }

    private double r34(int i, int j) {
        return r.at(bottom.get(i), m + j);
    }
}
