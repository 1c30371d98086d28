package org.mateq.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Entrywise;
import org.mateq.linalg.kernel.SparseProducts;
import org.mateq.linalg.kernel.Vectors;

/** An immutable sparse matrix, real or complex, in compressed columns. */
public final class SparseMatrix implements StoredMatrix {
    private final Compressed stored;

    private SparseMatrix(Compressed stored) {
        this.stored = stored;
    }

    static SparseMatrix adopt(Compressed stored) {
        return new SparseMatrix(stored);
    }

    /** An empty builder for a matrix of this shape. */
    public static Builder builder(int rows, int columns) {
        return new Builder(rows, columns);
    }

    /** The identity. */
    public static SparseMatrix identity(int order) {
        Builder builder = builder(order, order);
        for (int i = 0; i < order; i++) {
            builder.add(i, i, 1);
        }
        return builder.build();
    }

    @Override
    public int rows() {
        return stored.rows();
    }

    @Override
    public int columns() {
        return stored.columns();
    }

    /** Whether this is exactly the identity. */
    public boolean isIdentity() {
        boolean identity = rows() == columns() && entries() == rows();
        for (int j = 0; identity && j < columns(); j++) {
            identity = stored.starts()[j] == j
                    && stored.indices()[j] == j
                    && stored.real(j) == 1
                    && stored.imaginary(j) == 0;
        }
        return identity;
    }

    /** How many entries are stored. */
    public int entries() {
        return stored.size();
    }

    @Override
    public boolean isComplex() {
        return stored.complex();
    }

    @Override
    public double norm() {
        return Vectors.norm(stored.values());
    }

    @Override
    public SparseMatrix adjoint() {
        return transposed().conjugate();
    }

    /** The transpose without conjugation. */
    public SparseMatrix transposed() {
        return adopt(stored.transposed());
    }

    /** The conjugates of the entries. */
    public SparseMatrix conjugate() {
        return isComplex() ? withValues(Entrywise.conjugate(stored.valueColumn())) : this;
    }

    /** A real multiple. */
    public SparseMatrix times(double factor) {
        return withValues(Entrywise.scale(factor, stored.valueColumn()));
    }

    /** A complex multiple, which is real if the matrix and the factor are. */
    public SparseMatrix times(Complex factor) {
        return factor.imaginary() == 0
                ? times(factor.real())
                : withValues(Entrywise.scale(factor.real(), factor.imaginary(), stored.valueColumn()));
    }

    /** The sum. */
    public SparseMatrix plus(SparseMatrix other) {
        return plus(1, other);
    }

    /** {@code this + factor other}. */
    public SparseMatrix plus(double factor, SparseMatrix other) {
        if (rows() != other.rows() || columns() != other.columns()) {
            throw new IllegalArgumentException("cannot add a " + other + " to a " + this);
        }
        return adopt(SparseProducts.add(stored, factor, other.stored));
    }

    @Override
    public Matrix times(Matrix x) {
        if (columns() != x.rows()) {
            throw new IllegalArgumentException("cannot multiply a " + this + " by " + x.rows() + " x " + x.columns());
        }
        return Matrix.adopt(SparseProducts.multiply(stored, x.block()));
    }

    /** {@code this' x}, without forming the adjoint. */
    public Matrix adjointTimes(Matrix x) {
        if (rows() != x.rows()) {
            throw new IllegalArgumentException(
                    "cannot multiply the adjoint of a " + this + " by " + x.rows() + " x " + x.columns());
        }
        return Matrix.adopt(SparseProducts.multiplyAdjoint(stored, x.block()));
    }

    @Override
    public void forEach(EntryVisitor visitor) {
        for (int j = 0; j < columns(); j++) {
            for (int k = stored.starts()[j]; k < stored.starts()[j + 1]; k++) {
                visitor.visit(stored.indices()[k], j, stored.real(k), stored.imaginary(k));
            }
        }
    }

    @Override
    public Matrix toDense() {
        Block dense = Block.zeros(rows(), columns(), isComplex());
        forEach((i, j, real, imaginary) -> {
            dense.data()[dense.index(i, j)] = real;
            if (dense.complex()) {
                dense.data()[dense.index(i, j) + 1] = imaginary;
            }
        });
        return Matrix.adopt(dense);
    }

    @Override
    public SparseMatrix toSparse() {
        return this;
    }

    /**
     * Whether the other is a sparse matrix of this shape with the same numbers, by the rule of {@link Matrix#equals}. A
     * zero that is stored equals one that is not.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof SparseMatrix that && Equality.holds(this, that));
    }

    @Override
    public int hashCode() {
        return Equality.hash(this);
    }

    @Override
    public String toString() {
        return rows() + " x " + columns() + " sparse matrix";
    }

    Compressed compressed() {
        return stored;
    }

    private SparseMatrix withValues(Block values) {
        return adopt(stored.withValues(values.data(), values.complex()));
    }

    /** Collects entries in any order. Those in one place add up, and zeros are left out. */
    public static final class Builder {
        private final int rows;
        private final int columns;
        private int count;
        private int[] rowOf = new int[16];
        private int[] columnOf = new int[16];
        private Block values = Block.zeros(16, 1, false);

        private Builder(int rows, int columns) {
            if (rows < 0 || columns < 0) {
                throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
            }
            this.rows = rows;
            this.columns = columns;
        }

        /** Adds to an entry. */
        public Builder add(int row, int column, double value) {
            return add(row, column, value, 0);
        }

        /** Adds to an entry; an imaginary part other than 0 makes the matrix complex. */
        public Builder add(int row, int column, double real, double imaginary) {
            if (row < 0 || row >= rows || column < 0 || column >= columns) {
                throw new IndexOutOfBoundsException(
                        "(" + row + ", " + column + ") lies outside " + rows + " x " + columns);
            }
            if (real == 0 && imaginary == 0) {
                return this;
            }
            if (count == rowOf.length) {
                grow();
            }
            if (imaginary != 0) {
                values = values.complexIf(true);
                values.data()[2 * count + 1] = imaginary;
            }
            values.data()[values.index(count, 0)] = real;
            rowOf[count] = row;
            columnOf[count++] = column;
            return this;
        }

        /** Adds a whole matrix, with its first entry at the given place. */
        public Builder add(int row, int column, StoredMatrix block) {
            block.forEach((i, j, real, imaginary) -> add(row + i, column + j, real, imaginary));
            return this;
        }

        /** The matrix of the entries added so far. */
        public SparseMatrix build() {
            return adopt(
                    Compressed.fromTriplets(rows, columns, count, rowOf, columnOf, values.data(), values.complex()));
        }

        private void grow() {
            int capacity = Math.multiplyExact(count, 2);
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            values = Block.of(Arrays.copyOf(values.data(), capacity * values.width()), capacity, 1, values.complex());
        }
    }
}
