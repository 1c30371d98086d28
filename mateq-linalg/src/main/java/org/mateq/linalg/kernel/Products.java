package org.mateq.linalg.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Matrix products of any size, cut into tiles that are short native calls and run side by side. */
public final class Products {
    /** Below this, waking a thread costs more than it saves. */
    static final double PARALLEL_FLOPS = 6e6;

    private static final int DEPTH = 2048;
    private static final int DIAGONAL_TILE = 128;
    private static final int LONG_COLUMN = 4096;

    private Products() {}

    private record Tile(int rowFrom, int rowTo, int columnFrom, int columnTo) {
        long area() {
            return (long) (rowTo - rowFrom) * (columnTo - columnFrom);
        }
    }

    /** {@code C = alpha A B + beta C}. */
    public static void multiply(double alpha, Operand a, Operand b, double beta, Block c) {
        if (isFewColumns(a, b, beta, c)) {
            // A matrix product would spend longer on packing A than on multiplying by it.
            for (int j = 0; j < c.columns(); j++) {
                VectorBlas.addProduct(alpha, a, b.block().columns(j, j + 1), c.columns(j, j + 1));
            }
        } else if (flops(c, a.columns()) < PARALLEL_FLOPS) {
            Blas.gemm(alpha, a, b, beta, c);
        } else {
            multiply(Precision.current(), alpha, a, b, beta, c);
        }
    }

    private static boolean isFewColumns(Operand a, Operand b, double beta, Block c) {
        double flops = flops(c, a.columns());
        return c.columns() <= 2
                && beta == 1
                && !c.complex()
                && !b.adjoint()
                && (flops > 1e5 || a.block().rows() > LONG_COLUMN)
                && flops < Blas.SHORT_CALL_FLOPS / 16;
    }

    static void multiply(Precision precision, double alpha, Operand a, Operand b, double beta, Block c) {
        List<Tile> tiles = new ArrayList<>();
        split(new Tile(0, c.rows(), 0, c.columns()), largestTile(c, a.columns(), 1), tiles);
        run(precision, tiles, alpha, a, b, beta, c);
    }

    /** {@code C = alpha A B + beta C} in half the work, for a result that is known to be Hermitian. */
    public static void multiplyHermitian(double alpha, Operand a, Operand b, double beta, Block c) {
        multiplyLower(alpha, a, b, beta, c);
        Transposition.mirrorLower(c);
    }

    /** The lower triangle of {@code C = alpha A B + beta C}; entries above the diagonal may change too. */
    public static void multiplyLower(double alpha, Operand a, Operand b, double beta, Block c) {
        if (c.rows() <= DIAGONAL_TILE) {
            multiply(alpha, a, b, beta, c);
            return;
        }
        List<Tile> tiles = new ArrayList<>();
        splitLower(0, c.rows(), largestTile(c, a.columns(), 0.5), tiles);
        tiles.sort(Comparator.comparingLong(Tile::area).reversed());
        run(Precision.current(), tiles, alpha, a, b, beta, c);
    }

    static double flops(Block c, int inner) {
        return (c.complex() ? 8.0 : 2.0) * c.rows() * c.columns() * inner;
    }

    /** The area of a tile that is a short call and leaves work for every thread. */
    private static double largestTile(Block c, int inner, double share) {
        double area = (double) c.rows() * c.columns();
        double shortCalls = flops(c, Math.min(inner, DEPTH)) / Blas.SHORT_CALL_FLOPS;
        double threads = Math.min(Parallel.threads(), 2 * flops(c, inner) / PARALLEL_FLOPS);
        return Math.min(area / shortCalls, 1.1 * share * area / Math.max(1, threads));
    }

    private static void split(Tile tile, double largest, List<Tile> tiles) {
        int rows = tile.rowTo - tile.rowFrom;
        int columns = tile.columnTo - tile.columnFrom;
        if (tile.area() <= largest || Math.max(rows, columns) < 32) {
            tiles.add(tile);
        } else if (rows > columns) {
            int middle = middle(tile.rowFrom, tile.rowTo);
            split(new Tile(tile.rowFrom, middle, tile.columnFrom, tile.columnTo), largest, tiles);
            split(new Tile(middle, tile.rowTo, tile.columnFrom, tile.columnTo), largest, tiles);
        } else {
            int middle = middle(tile.columnFrom, tile.columnTo);
            split(new Tile(tile.rowFrom, tile.rowTo, tile.columnFrom, middle), largest, tiles);
            split(new Tile(tile.rowFrom, tile.rowTo, middle, tile.columnTo), largest, tiles);
        }
    }

    private static void splitLower(int from, int to, double largest, List<Tile> tiles) {
        if (to - from <= DIAGONAL_TILE) {
            tiles.add(new Tile(from, to, from, to));
            return;
        }
        int middle = middle(from, to);
        split(new Tile(middle, to, from, middle), largest, tiles);
        splitLower(from, middle, largest, tiles);
        splitLower(middle, to, largest, tiles);
    }

    /** A cut near the middle that keeps the vector kernels full. */
    static int middle(int from, int to) {
        return from + ((to - from) / 2 & ~7);
    }

    private static void run(
            Precision precision, List<Tile> tiles, double alpha, Operand a, Operand b, double beta, Block c) {
        int inner = a.columns();
        Parallel.forEach(tiles.size(), i -> {
            Tile tile = tiles.get(i);
            Block target = c.window(tile.rowFrom, tile.rowTo, tile.columnFrom, tile.columnTo);
            for (int from = 0; from == 0 || from < inner; from += DEPTH) {
                int to = Math.min(inner, from + DEPTH);
                Operand left = a.window(tile.rowFrom, tile.rowTo, from, to);
                Operand right = b.window(from, to, tile.columnFrom, tile.columnTo);
                double kept = from == 0 ? beta : 1;
                if (precision.roundsToSingle(target, to - from)) {
                    SingleBlas.gemm(alpha, left, right, kept, target);
                } else {
                    Blas.gemm(alpha, left, right, kept, target);
                }
            }
        });
    }
}
