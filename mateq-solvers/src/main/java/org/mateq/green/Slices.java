package org.mateq.green;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.StoredMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;

/**
 * A cut of a layer into slices, each of which touches only its two neighbours, with the last alone touching the first
 * of the next layer. A layer with no such structure is one slice.
 */
record Slices(List<Integer> ends) {

    static Slices whole(int order) {
        return new Slices(List.of(0, order));
    }

    /** Finds the cut from the zeros of the matrices within a layer, and of those from it to the next. */
    static Slices of(List<StoredMatrix> within, List<StoredMatrix> onward) {
        int n = within.getFirst().rows();
        int[] reach = new int[n];
        for (StoredMatrix matrix : within) {
            forEachNonzero(matrix, (i, j) -> reach[Math.min(i, j)] = Math.max(reach[Math.min(i, j)], Math.max(i, j)));
        }
        Arrays.parallelPrefix(reach, Math::max);
        int[] corner = {n - 1, 0};
        for (StoredMatrix matrix : onward) {
            forEachNonzero(matrix, (i, j) -> {
                corner[0] = Math.min(corner[0], i);
                corner[1] = Math.max(corner[1], j);
            });
        }
        List<Integer> ends = new ArrayList<>(List.of(0));
        for (int end = corner[1] + 1; end <= corner[0]; end = Math.max(end, reach[end - 1]) + 1) {
            ends.add(end);
        }
        ends.add(n);
        return new Slices(List.copyOf(ends));
    }

    private interface Places {
        void visit(int row, int column);
    }

    private static void forEachNonzero(StoredMatrix matrix, Places places) {
        matrix.forEach((i, j, real, imaginary) -> {
            if (real != 0 || imaginary != 0) {
                places.visit(i, j);
            }
        });
    }

    int count() {
        return ends.size() - 1;
    }

    int size(int slice) {
        return ends.get(slice + 1) - ends.get(slice);
    }

    /** The blocks of a matrix within a layer. */
    Tridiagonal cut(StoredMatrix matrix) {
        int[] sliceOf = new int[matrix.rows()];
        Block[][] blocks = new Block[count()][3];
        for (int k = 0; k < count(); k++) {
            Arrays.fill(sliceOf, ends.get(k), ends.get(k + 1), k);
            for (int other = k - 1; other <= k + 1; other++) {
                int columns = other < 0 || other == count() ? 0 : size(other);
                blocks[k][other - k + 1] = Block.zeros(size(k), columns, matrix.isComplex());
            }
        }
        matrix.forEach((i, j, real, imaginary) -> {
            if (real != 0 || imaginary != 0) {
                Block block = blocks[sliceOf[i]][sliceOf[j] - sliceOf[i] + 1];
                set(block, i - ends.get(sliceOf[i]), j - ends.get(sliceOf[j]), real, imaginary);
            }
        });
        List<Matrix> parts = Arrays.stream(blocks)
                .flatMap(Arrays::stream)
                .map(Storage::adopt)
                .toList();
        return (row, column) -> parts.get(3 * row + column - row + 1);
    }

    /** The block of a matrix that leads from the last slice to the first of the next layer. */
    Matrix corner(StoredMatrix matrix) {
        int tail = ends.get(count() - 1);
        Block block = Block.zeros(size(count() - 1), size(0), matrix.isComplex());
        matrix.forEach((i, j, real, imaginary) -> {
            if (real != 0 || imaginary != 0) {
                set(block, i - tail, j, real, imaginary);
            }
        });
        return Storage.adopt(block);
    }

    private static void set(Block block, int row, int column, double real, double imaginary) {
        block.data()[block.index(row, column)] = real;
        if (block.complex()) {
            block.data()[block.index(row, column) + 1] = imaginary;
        }
    }

    /** A matrix by the blocks of two slices that are the same or neighbours. */
    interface Tridiagonal {
        Matrix block(int row, int column);
    }
}
