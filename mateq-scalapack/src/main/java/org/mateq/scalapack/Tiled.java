package org.mateq.scalapack;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * This rank's part of a block-cyclic matrix, in native memory. Entries are addressed by their local row and column.
 *
 * <p>A matrix of twice the order with tiles twice as large has its entries {@code (2i, 2j)} to {@code (2i + 1, 2j + 1)}
 * on the rank that holds {@code (i, j)} of the smaller one, so the two convert without any message.
 */
final class Tiled implements AutoCloseable {
    private final Arena arena = Arena.ofConfined();
    private final Grid grid;
    private final int rows;
    private final int columns;
    private final int tileRows;
    private final int tileColumns;
    private final int localRows;
    private final int localColumns;
    private final int width;
    private final MemorySegment entries;

    /** The part of a matrix from this row and column on, counted in the whole matrix. */
    record Corner(Tiled matrix, int row, int column) {}

    /** Work on the local entry in row i and column j. */
    interface EntryTask {
        void run(int i, int j);
    }

    /** A matrix of zeros. */
    Tiled(Grid grid, int rows, int columns, int tileRows, int tileColumns, boolean complex) {
        this.grid = grid;
        this.rows = rows;
        this.columns = columns;
        this.tileRows = tileRows;
        this.tileColumns = tileColumns;
        localRows = grid.down().share(rows, tileRows);
        localColumns = grid.across().share(columns, tileColumns);
        width = complex ? 2 : 1;
        entries = arena.allocate(JAVA_DOUBLE, Math.max(2, (long) localRows * localColumns * width));
    }

    static Tiled square(Grid grid, int n, boolean complex) {
        return new Tiled(grid, n, n, grid.tile(), grid.tile(), complex);
    }

    /** A real matrix of order 2n, with tiles twice as large. */
    static Tiled doubled(Grid grid, int n) {
        return new Tiled(grid, 2 * n, 2 * n, 2 * grid.tile(), 2 * grid.tile(), false);
    }

    Grid grid() {
        return grid;
    }

    int order() {
        return rows;
    }

    int localRows() {
        return localRows;
    }

    int localColumns() {
        return localColumns;
    }

    boolean isComplex() {
        return width == 2;
    }

    MemorySegment entries() {
        return entries;
    }

    int[] descriptor() {
        return new int[] {1, grid.context(), rows, columns, tileRows, tileColumns, 0, 0, Math.max(1, localRows)};
    }

    Corner from(int row, int column) {
        return new Corner(this, row, column);
    }

    int globalRow(int i) {
        return grid.down().global(i, tileRows);
    }

    int globalColumn(int j) {
        return grid.across().global(j, tileColumns);
    }

    double real(int i, int j) {
        return entries.getAtIndex(JAVA_DOUBLE, index(i, j));
    }

    double imaginary(int i, int j) {
        return isComplex() ? entries.getAtIndex(JAVA_DOUBLE, index(i, j) + 1) : 0;
    }

    /** Sets the real part. */
    void set(int i, int j, double real) {
        entries.setAtIndex(JAVA_DOUBLE, index(i, j), real);
    }

    /** A real matrix drops the imaginary part. */
    void set(int i, int j, double real, double imaginary) {
        set(i, j, real);
        if (isComplex()) {
            entries.setAtIndex(JAVA_DOUBLE, index(i, j) + 1, imaginary);
        }
    }

    private long index(int i, int j) {
        return (i + (long) j * localRows) * width;
    }

    void forEach(EntryTask task) {
        for (int j = 0; j < localColumns; j++) {
            for (int i = 0; i < localRows; i++) {
                task.run(i, j);
            }
        }
    }

    /** The real parts of the entries {@code (k, k + offset)} or {@code (k - offset, k)}, on every rank, and zeros up to the order. */
    double[] diagonal(int offset) {
        double[] values = new double[rows];
        forEach((i, j) -> {
            if (globalColumn(j) - globalRow(i) == offset) {
                values[Math.min(globalRow(i), globalColumn(j))] = real(i, j);
            }
        });
        return grid.sum(values);
    }

    /** The name of a routine for this type of entry. */
    String routine(String stem) {
        return (isComplex() ? "pz" : "pd") + stem;
    }

    /** Overwrites a Hermitian matrix with the lower L of {@code L L'}, or returns false if it is not positive definite. */
    boolean factorize() {
        boolean definite = Routines.succeeds(grid, routine("potrf"), 'L', rows, this);
        forEach((i, j) -> {
            if (globalRow(i) < globalColumn(j)) {
                set(i, j, 0, 0);
            }
        });
        return definite;
    }

    void assignAdjoint(Tiled source) {
        Routines.call(routine("geadd"), 'C', rows, columns, 1.0, source, 0.0, this);
    }

    /** {@code X = L X}, for this lower triangular L. */
    void multiply(Tiled x) {
        Routines.call(routine("trmm"), 'L', 'L', 'N', 'N', rows, x.columns, 1.0, this, x);
    }

    /** {@code X = L'X}. */
    void multiplyAdjoint(Tiled x) {
        Routines.call(routine("trmm"), 'L', 'L', 'C', 'N', rows, x.columns, 1.0, this, x);
    }

    @Override
    public void close() {
        arena.close();
    }
}
