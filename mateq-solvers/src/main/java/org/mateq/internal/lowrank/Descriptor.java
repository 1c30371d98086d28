package org.mateq.internal.lowrank;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mateq.BadInputException;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Compressed;

/** Recognizes the index of a system from the zero rows and columns of its E, wherever they lie. */
final class Descriptor {
    private Descriptor() {}

    static boolean hasAlgebraicPart(SparseMatrix e) {
        Compressed stored = Storage.view(e);
        for (int j = 0; j < stored.columns(); j++) {
            if (isZero(stored, j)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isZero(Compressed stored, int column) {
        for (int k = stored.starts()[column]; k < stored.starts()[column + 1]; k++) {
            if (stored.real(k) != 0 || stored.imaginary(k) != 0) {
                return false;
            }
        }
        return true;
    }

    static Realization realize(SparseMatrix a, SparseMatrix e, Ordering ordering) {
        BitSet differentialRows = usedColumns(e.transposed());
        BitSet differentialColumns = usedColumns(e);
        int order = differentialRows.cardinality();
        if (order == 0) {
            throw new BadInputException("E is zero, so the system has no dynamics");
        }
        if (order != differentialColumns.cardinality()) {
            throw unsupported(a, e, ordering, "E is singular, but its zero rows and zero columns are not equally many");
        }
        int[] rows = usedFirst(differentialRows, a.rows());
        int[] columns = usedFirst(differentialColumns, a.rows());
        Partition blocks = Partition.of(a, rows, columns, order);
        SparseMatrix e11 = Partition.of(e, rows, columns, order).a11();
        boolean constraint = blocks.a22().norm() == 0;
        try {
            BorderedPencil pencil =
                    constraint ? new IndexTwoPencil(blocks, e11, ordering) : new IndexOnePencil(blocks, e11, ordering);
            return new Realization(pencil, new Realization.Embedding(pencil, rows, columns), null);
        } catch (Breakdown singular) {
            throw unsupported(
                    a,
                    e,
                    ordering,
                    constraint
                            ? "the system has an index above 2"
                            : "the system has an index above 1, and its algebraic block is not zero as that of an index-2 system must be");
        }
    }

    private static BitSet usedColumns(SparseMatrix matrix) {
        BitSet used = new BitSet();
        Compressed stored = Storage.view(matrix);
        IntStream.range(0, matrix.columns()).filter(j -> !isZero(stored, j)).forEach(used::set);
        return used;
    }

    private static int[] usedFirst(BitSet used, int size) {
        return IntStream.concat(used.stream(), IntStream.range(0, size).filter(i -> !used.get(i)))
                .toArray();
    }

    private static BadInputException unsupported(SparseMatrix a, SparseMatrix e, Ordering ordering, String cause) {
        double scale = a.norm() > 0 ? a.norm() / e.norm() : 1;
        return new BadInputException(isSingular(new MatrixPencil(a, e, ordering), scale) ? SINGULAR_PENCIL : cause);
    }

    static final String SINGULAR_PENCIL = "the pencil is singular: A - s E has no inverse for any s";

    /** A regular pencil is singular at a few points only, and these are none that anyone would choose. */
    static boolean isSingular(LargePencil pencil, double scale) {
        for (double size : new double[] {0.7391, 0.7391e-3, 0.7391e-6}) {
            try {
                var _ = pencil.factor(Complex.of(1), Complex.of(-size * scale));
                return false;
            } catch (Breakdown singular) {
                // A high index can make one point look singular, so try the next.
            }
        }
        return true;
    }
}
