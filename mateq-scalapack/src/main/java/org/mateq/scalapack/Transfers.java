package org.mateq.scalapack;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;

/** Moves square matrices between the heap of rank 0 and the grid, a panel at a time, so that rank 0 needs no copy. */
final class Transfers {
    private static final int PANEL = 128;

    private Transfers() {}

    /** The matrix that rank 0 gives, dealt out. */
    static Tiled scatter(Grid grid, Order order, Matrix whole) {
        int n = order.n();
        Tiled target = Tiled.square(grid, n, order.complex());
        Block source = Storage.view(whole);
        try (Tiled panel = panelFor(target)) {
            for (int from = 0; from < n; from += PANEL) {
                int count = Math.min(PANEL, n - from);
                if (grid.isLeader()) {
                    double[] entries = source.columns(from, from + count)
                            .copy()
                            .complexIf(order.complex())
                            .data();
                    MemorySegment.copy(entries, 0, panel.entries(), JAVA_DOUBLE, 0, entries.length);
                }
                copy(n, count, panel.from(0, 0), target.from(0, from));
            }
        }
        return target;
    }

    /** On rank 0, the whole matrix with its columns reversed. On the others, an empty one. */
    static Matrix gatherReversed(Tiled source) {
        int n = source.order();
        int kept = source.grid().isLeader() ? n : 0;
        Block whole = Block.zeros(kept, kept, source.isComplex());
        int length = n * whole.width();
        try (Tiled panel = panelFor(source)) {
            for (int from = 0; from < n; from += PANEL) {
                int count = Math.min(PANEL, n - from);
                copy(n, count, source.from(0, from), panel.from(0, 0));
                for (int j = 0; j < count && kept > 0; j++) {
                    long start = (long) j * length * Double.BYTES;
                    int target = whole.index(0, n - 1 - from - j);
                    MemorySegment.copy(panel.entries(), JAVA_DOUBLE, start, whole.data(), target, length);
                }
            }
        }
        return Storage.adopt(whole);
    }

    /** Copies between matrices with any tiles. */
    static void copy(int rows, int columns, Tiled.Corner source, Tiled.Corner target) {
        Tiled matrix = source.matrix();
        Routines.call(
                matrix.routine("gemr2d"),
                rows,
                columns,
                source,
                target,
                matrix.grid().context());
    }

    /** A single tile, which lies on rank 0. */
    private static Tiled panelFor(Tiled matrix) {
        return new Tiled(matrix.grid(), matrix.order(), PANEL, matrix.order(), PANEL, matrix.isComplex());
    }
}
