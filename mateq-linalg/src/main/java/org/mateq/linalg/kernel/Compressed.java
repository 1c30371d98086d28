package org.mateq.linalg.kernel;

import java.util.Arrays;

/**
 * Compressed sparse columns: column j holds the entries from {@code starts[j]} to {@code starts[j + 1]}, with rows
 * ascending and distinct. A complex value is two adjacent doubles. The arrays are shared and never changed.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Compressed(int rows, int columns, int[] starts, int[] indices, double[] values, boolean complex) {

    /** Sorts the first {@code count} triplets into columns and adds up those that share a place. */
    public static Compressed fromTriplets(
            int rows, int columns, int count, int[] rowOf, int[] columnOf, double[] values, boolean complex) {
        int width = complex ? 2 : 1;
        int[] starts = startsOf(rowOf, count, rows);
        int[] next = starts.clone();
        int[] indices = new int[count];
        double[] byRow = new double[count * width];
        for (int k = 0; k < count; k++) {
            int to = next[rowOf[k]]++;
            indices[to] = columnOf[k];
            byRow[to * width] = values[k * width];
            byRow[to * width + width - 1] = values[k * width + width - 1];
        }
        return new Compressed(columns, rows, starts, indices, byRow, complex)
                .transposed()
                .merged();
    }

    /** Every entry of a contiguous block, zeros too, over the same array. */
    public static Compressed of(Block dense) {
        int[] starts = new int[dense.columns() + 1];
        int[] indices = new int[dense.rows() * dense.columns()];
        Arrays.setAll(starts, j -> j * dense.rows());
        Arrays.setAll(indices, k -> k % dense.rows());
        return new Compressed(dense.rows(), dense.columns(), starts, indices, dense.data(), dense.complex());
    }

    public int size() {
        return starts[columns];
    }

    public int width() {
        return complex ? 2 : 1;
    }

    public double real(int entry) {
        return values[entry * width()];
    }

    public double imaginary(int entry) {
        return complex ? values[2 * entry + 1] : 0;
    }

    public Compressed withValues(double[] newValues, boolean newComplex) {
        return new Compressed(rows, columns, starts, indices, newValues, newComplex);
    }

    /** Each row and each column times its factor. */
    public Compressed scaled(double[] left, double[] right) {
        double[] scaled = values.clone();
        for (int j = 0; j < columns; j++) {
            scaleColumn(j, left, right[j], scaled);
        }
        return withValues(scaled, complex);
    }

    private void scaleColumn(int j, double[] left, double factor, double[] scaled) {
        int shift = width() - 1;
        for (int k = starts[j] << shift; k < starts[j + 1] << shift; k++) {
            scaled[k] = scaled[k] * left[indices[k >> shift]] * factor;
        }
    }

    /** The values as one column, for the entrywise kernels. */
    public Block valueColumn() {
        return Block.of(values, size(), 1, complex);
    }

    /** The transpose, without conjugation. */
    public Compressed transposed() {
        int width = width();
        int[] newStarts = startsOf(indices, size(), rows);
        int[] next = newStarts.clone();
        int[] newIndices = new int[size()];
        double[] newValues = new double[size() * width];
        for (int j = 0; j < columns; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int to = next[indices[k]]++;
                newIndices[to] = j;
                newValues[to * width] = values[k * width];
                newValues[to * width + width - 1] = values[k * width + width - 1];
            }
        }
        return new Compressed(columns, rows, newStarts, newIndices, newValues, complex);
    }

    private static int[] startsOf(int[] keys, int count, int groups) {
        int[] starts = new int[groups + 1];
        for (int k = 0; k < count; k++) {
            starts[keys[k] + 1]++;
        }
        for (int i = 0; i < groups; i++) {
            starts[i + 1] += starts[i];
        }
        return starts;
    }

    /** Adds up neighbours in one row, in place. */
    private Compressed merged() {
        int width = width();
        int[] newStarts = new int[columns + 1];
        int size = 0;
        for (int j = 0; j < columns; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                boolean repeated = size > newStarts[j] && indices[size - 1] == indices[k];
                int to = repeated ? size - 1 : size++;
                indices[to] = indices[k];
                for (int part = 0; part < width; part++) {
                    values[to * width + part] = values[k * width + part] + (repeated ? values[to * width + part] : 0);
                }
            }
            newStarts[j + 1] = size;
        }
        return new Compressed(
                rows, columns, newStarts, Arrays.copyOf(indices, size), Arrays.copyOf(values, size * width), complex);
    }
}
