package org.mateq.linalg.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.mateq.linalg.kernel.Block;

/**
 * The memory of one thread's share of a factorization. Fronts are reused so that they stay in cache, and the factor is
 * cut from large arrays, which the garbage collector does not copy.
 */
final class Workshop {
    private static final int LARGEST_REUSED = 1 << 20;
    private static final int LARGEST_CHUNK = 1 << 22;

    private final List<Deque<double[]>> spareBySize = new ArrayList<>();
    private final List<PivotBlock> blocks = new ArrayList<>();
    private final boolean complex;
    private double[] scratch = {};
    private double[] chunk = {};
    private int used;
    private long expected;
    private long allocated;

    Workshop(long expectedEntries, boolean complex) {
        this.complex = complex;
        expected = expectedEntries * (complex ? 2 : 1);
        for (int size = 1; size <= LARGEST_REUSED; size *= 2) {
            spareBySize.add(new ArrayDeque<>());
        }
    }

    /** An array for a front of this order, with anything in it. */
    double[] borrow(int order) {
        long length = (long) order * order * (complex ? 2 : 1);
        if (length > LARGEST_REUSED) {
            return Block.zeros(order, order, complex).data();
        }
        int sizeClass = 64 - Long.numberOfLeadingZeros(length - 1);
        double[] spare = spareBySize.get(sizeClass).pollLast();
        return spare == null ? new double[1 << sizeClass] : spare;
    }

    void giveBack(double[] buffer) {
        if (buffer.length <= LARGEST_REUSED) {
            spareBySize.get(Integer.numberOfTrailingZeros(buffer.length)).addLast(buffer);
        }
    }

    /** A block with anything in it, valid until the next call. */
    Block scratch(int rows, int columns) {
        int length = Math.multiplyExact(rows, columns * (complex ? 2 : 1));
        if (scratch.length < length) {
            scratch = new double[Math.max(length, 2 * scratch.length)];
        }
        return Block.of(scratch, rows, columns, complex);
    }

    /** A block of zeros that becomes part of the factor. */
    Block keep(int rows, int columns) {
        int length = Math.multiplyExact(rows, columns * (complex ? 2 : 1));
        if (used + (long) length > chunk.length) {
            long wanted = expected > 0 ? expected : allocated / 8;
            chunk = new double[(int) Math.max(length, Math.min(wanted, LARGEST_CHUNK))];
            allocated += chunk.length;
            used = 0;
        }
        expected -= length;
        used += length;
        return new Block(chunk, used - length, rows, columns, rows, complex);
    }

    List<PivotBlock> blocks() {
        return blocks;
    }

    long bytes() {
        return allocated * Double.BYTES;
    }
}
