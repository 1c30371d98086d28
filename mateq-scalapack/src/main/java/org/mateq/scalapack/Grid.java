package org.mateq.scalapack;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Ranks laid out in rows and columns, row by row, and this rank's place among them.
 *
 * @param context what BLACS calls the grid
 * @param tile the order of the tiles in which a matrix is dealt out
 */
record Grid(int context, Axis down, Axis across, int tile) {
    private static final int LARGEST_TILE = 32;

    /** The ranks along one side of the grid, and this one's place. */
    record Axis(int ranks, int place) {
        /** How many of so many rows or columns this rank holds. */
        int share(int length, int tile) {
            int round = ranks * tile;
            return length / round * tile + Math.clamp(length % round - (long) place * tile, 0, tile);
        }

        /** Which row or column of the whole matrix one of this rank's is. */
        int global(int local, int tile) {
            return (local / tile * ranks + place) * tile + local % tile;
        }
    }

    /** Starts MPI. */
    static Grid ofAllRanks() {
        int[] ranks = new int[1];
        Routines.call("blacs_pinfo", new int[1], ranks);
        return of(1, ranks[0], 1).orElseThrow();
    }

    /**
     * The squarest grid for matrices of order n, unless this rank is not in it. Some of ScaLAPACK fails if a rank holds
     * nothing, so a small problem gets small tiles and a tiny one fewer ranks.
     */
    Optional<Grid> gridFor(int n) {
        int used = Math.clamp(n / 2, 1, ranks());
        int rows = IntStream.rangeClosed(1, (int) Math.sqrt(used))
                .filter(divisor -> used % divisor == 0)
                .max()
                .orElseThrow();
        int columns = used / rows;
        return of(rows, columns, Math.clamp(n / (2 * columns), 1, LARGEST_TILE));
    }

    private static Optional<Grid> of(int rows, int columns, int tile) {
        int[] context = new int[1];
        int[] row = new int[1];
        int[] column = new int[1];
        Routines.call("blacs_get", -1, 0, context);
        Routines.call("blacs_gridinit", context, 'R', rows, columns);
        if (context[0] < 0) {
            return Optional.empty();
        }
        Routines.call("blacs_gridinfo", context, new int[1], new int[1], row, column);
        return Optional.of(new Grid(context[0], new Axis(rows, row[0]), new Axis(columns, column[0]), tile));
    }

    int ranks() {
        return down.ranks * across.ranks;
    }

    int rank() {
        return down.place * across.ranks + across.place;
    }

    boolean isLeader() {
        return rank() == 0;
    }

    /** The most entries of a matrix of order n that any rank holds. */
    double largestShare(int n) {
        return (double) new Axis(down.ranks, 0).share(n, tile) * new Axis(across.ranks, 0).share(n, tile);
    }

    /** Replaces the values by their sums over all ranks. */
    double[] sum(double[] values) {
        Routines.call("dgsum2d", context, 'A', ' ', values.length, 1, values, values.length, -1, -1);
        return values;
    }

    /** Replaces the values by those of rank 0. */
    double[] fromLeader(double[] values) {
        if (!isLeader()) {
            Arrays.fill(values, 0);
        }
        return sum(values);
    }

    void close() {
        Routines.call("blacs_gridexit", context);
    }
}
