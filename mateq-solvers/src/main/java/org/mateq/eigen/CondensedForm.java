package org.mateq.eigen;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Rotation;
import org.mateq.linalg.kernel.Vectors;

/**
 * Xu's reduction of a factor with full row rank, whose rows fall into three lists:
 *
 * <pre>
 *   top        [ R11 R12 R13 | R14 R15 R16 ]
 *   isotropic  [  0  R22  0  | R24  0   0  ]
 *   bottom     [  0   0   0  | R34  0   0  ]
 * </pre>
 *
 * R11 is upper and R34 lower triangular, and {@code R11 R34'} is upper bidiagonal. That product and its negative
 * transpose are all there is of {@code R J R'}.
 */
final class CondensedForm {
    private static final Rotation QUARTER_TURN = Rotation.of(0, 1);

    final List<Integer> top = new ArrayList<>();
    final List<Integer> bottom = new ArrayList<>();
    final List<Integer> isotropic = new ArrayList<>();

    private final RotatedFactor r;
    private final int m;
    private final List<Integer> free;

    /** The pairs of columns from this one on belong to the isotropic rows. */
    private int active;

    /** Takes the rows in the given order. The first few are known to be isotropic, whatever rounding suggests. */
    CondensedForm(RotatedFactor r, List<Integer> rows, int knownIsotropic, double negligible) {
        this.r = r;
        m = r.pairs;
        active = m;
        free = new ArrayList<>(rows);
        while (!free.isEmpty()) {
            Parallel.stopIfInterrupted();
            int j = top.size();
            takeBottomRow(j);
            double pivot =
                    Vectors.norm(free.stream().mapToDouble(row -> r.at(row, j)).toArray());
            if (isotropic.size() >= knownIsotropic && pivot > negligible) {
                takeTopRow(j);
            } else {
                deflate(j);
            }
        }
        detachIsotropicColumns();
    }

    private void takeBottomRow(int j) {
        if (j == active) {
            throw new Breakdown("the rank of B is unclear; give a larger zero tolerance");
        }
        int row = free.removeFirst();
        bottom.add(row);
        for (int k = j + 1; k < active; k++) {
            r.clearByColumns(row, k, j);
        }
        r.clearByColumns(row, j, m + j);
        for (int k = j + 1; k < active; k++) {
            r.clearByColumns(row, m + k, m + j);
        }
    }

    private void takeTopRow(int j) {
        int row = free.removeLast();
        top.add(row);
        free.forEach(other -> r.clearByRows(other, j, row));
        // Of the free rows, only the first may stay coupled to this one through J.
        double[] t = r.row(row);
        double gathered = 0;
        for (int i = 0; i < free.size(); i++) {
            double[] other = r.row(free.get(i));
            double coupling = Vectors.dot(other, 0, t, m, m) - Vectors.dot(other, m, t, 0, m);
            if (i == 0) {
                gathered = coupling;
            } else {
                Rotation g = Rotation.of(gathered, coupling);
                r.rotateRows(g, free.getFirst(), free.get(i));
                gathered = g.c() * gathered + g.s() * coupling;
            }
        }
    }

    /** With one more bottom row than top rows, a combination of them is isotropic. */
    private void deflate(int j) {
        free.forEach(row -> r.neglect(row, j));
        for (int i = j - 1; i >= 0; i--) {
            r.clearByColumns(top.get(i), i, i + 1);
        }
        for (int i = j - 1; i >= 0; i--) {
            r.clearByRows(bottom.get(i), m + i + 1, bottom.get(i + 1));
        }
        active--;
        for (int k = 0; k < active; k++) {
            r.rotateColumns(QUARTER_TURN, k, k + 1);
        }
        r.rotateColumns(QUARTER_TURN, active, m + active);
        isotropic.addFirst(bottom.removeFirst());
    }

    private void detachIsotropicColumns() {
        int p = top.size();
        for (int k = active; k < m; k++) {
            for (int i = 0; i < p; i++) {
                r.clearByColumns(bottom.get(i), k, m + i);
            }
        }
        for (int k = active; k < m && active > p; k++) {
            r.rotateColumns(QUARTER_TURN, p + k - active, k);
        }
    }
}
