package org.mateq.scalapack;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.scalapack.Routines.Work;

/** {@code U diag(values) V'} of a real upper bidiagonal matrix, of which every rank has the two diagonals. */
final class Bidiagonal {
    /** Finding the vectors takes so many real matrices of order n. */
    static final int WORKING_MATRICES = 12;

    /** Divide and conquer mixes the vectors of a value and its negative, by rounding times the condition number. */
    private static final double MOST_CONDITION_TO_DIVIDE = 1e3;

    private final Grid grid;
    private final int n;
    private final double[] diagonal;
    private final double[] above;
    private final double[] values;

    /** Both diagonals have n entries, and the last one above is 0. */
    Bidiagonal(Grid grid, double[] diagonal, double[] above) {
        this.grid = grid;
        this.diagonal = diagonal;
        this.above = above;
        n = diagonal.length;
        if (!DoubleStream.concat(Arrays.stream(diagonal), Arrays.stream(above)).allMatch(Double::isFinite)) {
            throw new SharedFailure(new Breakdown("the computation overflowed"));
        }
        double[] found = diagonal.clone();
        Block none = Block.zeros(0, 0, false);
        int info = Lapack.call("dbdsqr", 'U', n, 0, 0, 0, found, above.clone(), none, none, none, new double[4 * n]);
        if (grid.sum(new double[] {info})[0] != 0) {
            throw new SharedFailure(new Breakdown("LAPACK's dbdsqr did not converge"));
        }
        // Unlike processors round differently, and all ranks must choose the same method.
        values = grid.fromLeader(found);
    }

    /** Descending. */
    double[] values() {
        return values.clone();
    }

    /** U and V, which are complex in storage only. */
    Vectors vectors(boolean complex) {
        return values[0] <= MOST_CONDITION_TO_DIVIDE * values[n - 1] ? byDividing(complex) : byRotations(complex);
    }

    record Vectors(Tiled u, Tiled v) implements AutoCloseable {
        @Override
        public void close() {
            u.close();
            v.close();
        }
    }

    /**
     * The tridiagonal matrix with a zero diagonal and both diagonals interleaved beside it has the eigenvalue {@code
     * -value} for the vector {@code (v1, -u1, v2, -u2, ...) / sqrt 2}.
     */
    private Vectors byDividing(boolean complex) {
        double[] beside = new double[2 * n];
        Arrays.setAll(beside, k -> (k % 2 == 0 ? diagonal : above)[k / 2] / values[0]);
        try (Tiled all = Tiled.doubled(grid, n)) {
            Work work = new Work(Math.toIntExact(12L * n + 2L * all.localRows() * all.localColumns()));
            int[] integerWork = new int[14 * n + 8 * grid.across().ranks() + 2];
            Routines.require(
                    grid, "pdstedc", 'I', 2 * n, new double[2 * n], beside, all, work, integerWork, integerWork.length);
            try (Tiled negative = new Tiled(grid, 2 * n, n, 2 * grid.tile(), grid.tile(), false)) {
                Transfers.copy(2 * n, n, all.from(0, 0), negative.from(0, 0));
                Tiled u = Tiled.square(grid, n, complex);
                Tiled v = Tiled.square(grid, n, complex);
                v.forEach((i, j) -> v.set(i, j, Math.sqrt(2) * negative.real(2 * i, j)));
                u.forEach((i, j) -> u.set(i, j, -Math.sqrt(2) * negative.real(2 * i + 1, j)));
                return new Vectors(u, v);
            }
        }
    }

    /** The QR iteration is far slower, but keeps tiny values apart. ScaLAPACK offers it only for a full matrix. */
    private Vectors byRotations(boolean complex) {
        try (Tiled full = Tiled.square(grid, n, false);
                Tiled left = Tiled.square(grid, n, false);
                Tiled rightAdjoint = Tiled.square(grid, n, false)) {
            full.forEach((i, j) -> {
                int row = full.globalRow(i);
                int offset = full.globalColumn(j) - row;
                full.set(i, j, offset == 0 ? diagonal[row] : offset == 1 ? above[row] : 0);
            });
            Routines.require(grid, "pdgesvd", 'V', 'V', n, n, full, new double[n], left, rightAdjoint, Work.ASKED);
            full.assignAdjoint(rightAdjoint);
            Tiled u = Tiled.square(grid, n, complex);
            Tiled v = Tiled.square(grid, n, complex);
            u.forEach((i, j) -> u.set(i, j, left.real(i, j)));
            v.forEach((i, j) -> v.set(i, j, full.real(i, j)));
            return new Vectors(u, v);
        }
    }
}
