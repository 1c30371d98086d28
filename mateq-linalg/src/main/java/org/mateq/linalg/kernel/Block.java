package org.mateq.linalg.kernel;

/**
 * A mutable window on a column-major array, as BLAS sees it. A complex entry is two adjacent doubles. The offset
 * counts doubles, the stride entries.
 */
@SuppressWarnings("ArrayRecordComponent") // sharing the array is the point
public record Block(double[] data, int offset, int rows, int columns, int stride, boolean complex) {

    public static Block zeros(int rows, int columns, boolean complex) {
        long length = (long) rows * columns * (complex ? 2 : 1);
        if (rows < 0 || columns < 0 || length > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("a dense matrix cannot be " + rows + " x " + columns);
        }
        return of(new double[(int) length], rows, columns, complex);
    }

    public static Block of(double[] data, int rows, int columns, boolean complex) {
        return new Block(data, 0, rows, columns, Math.max(1, rows), complex);
    }

    public static Block identity(int order, boolean complex) {
        Block identity = zeros(order, order, complex);
        for (int i = 0; i < order; i++) {
            identity.data[identity.index(i, i)] = 1;
        }
        return identity;
    }

    /** Doubles per entry. */
    public int width() {
        return complex ? 2 : 1;
    }

    /** Where the real part of an entry lies in the array. */
    public int index(int row, int column) {
        return offset + (row + column * stride) * width();
    }

    public double real(int row, int column) {
        return data[index(row, column)];
    }

    public double imaginary(int row, int column) {
        return complex ? data[index(row, column) + 1] : 0;
    }

    public boolean isEmpty() {
        return rows == 0 || columns == 0;
    }

    public Block window(int rowFrom, int rowTo, int columnFrom, int columnTo) {
        if (rowFrom < 0 || rowFrom > rowTo || rowTo > rows) {
            throw new IndexOutOfBoundsException("rows " + rowFrom + " to " + rowTo + " of " + rows);
        }
        if (columnFrom < 0 || columnFrom > columnTo || columnTo > columns) {
            throw new IndexOutOfBoundsException("columns " + columnFrom + " to " + columnTo + " of " + columns);
        }
        return new Block(data, index(rowFrom, columnFrom), rowTo - rowFrom, columnTo - columnFrom, stride, complex);
    }

    public Block rows(int from, int to) {
        return window(from, to, 0, columns);
    }

    public Block columns(int from, int to) {
        return window(0, rows, from, to);
    }

    /** A contiguous copy. */
    public Block copy() {
        if (offset == 0 && stride == rows && data.length == rows * columns * width()) {
            return of(data.clone(), rows, columns, complex);
        }
        Block copy = zeros(rows, columns, complex);
        copy.assign(this);
        return copy;
    }

    /** Overwrites this block with one of its shape; a real source may fill a complex block. */
    public void assign(Block source) {
        for (int j = 0; j < columns && rows > 0; j++) {
            if (complex == source.complex) {
                System.arraycopy(source.data, source.index(0, j), data, index(0, j), rows * width());
                continue;
            }
            for (int i = 0; i < rows; i++) {
                data[index(i, j)] = source.real(i, j);
                data[index(i, j) + 1] = 0;
            }
        }
    }

    /** This block, or a complex copy of it if it is real and {@code wanted} is set. */
    public Block complexIf(boolean wanted) {
        if (complex || !wanted) {
            return this;
        }
        Block promoted = zeros(rows, columns, true);
        promoted.assign(this);
        return promoted;
    }

    public Operand plain() {
        return new Operand(this, false);
    }

    public Operand adjoint() {
        return new Operand(this, true);
    }
}
