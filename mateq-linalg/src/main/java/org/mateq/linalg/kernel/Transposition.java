package org.mateq.linalg.kernel;

/** Copies across the diagonal, in strips narrow enough to stay in cache. */
public final class Transposition {
    private static final int STRIP = 32;
    private static final int PARALLEL_ENTRIES = 100_000;

    private Transposition() {}

    public static Block adjoint(Block source) {
        Block target = Block.zeros(source.columns(), source.rows(), source.complex());
        copyAdjoint(source, target);
return target;
}

public static void copyAdjoint(Block source, Block target) {
Parallel.forRanges(source.rows(), 1 + PARALLEL_ENTRIES / (1 + source.columns()), (top, bottom) -> {
            for (int from = 0; from < source.columns(); from += STRIP) {
                int to = Math.min(source.columns(), from + STRIP);
                for (int i = top; i < bottom; i++) {
                    copyRow(source, i, from, to, target);
                }
            }
        });
}

    /** Makes a square block Hermitian from its lower triangle. */
    public static void mirrorLower(Block block) {
        int n = block.rows();
        int strips = Math.ceilDiv(n, STRIP);
        if ((long) n * n < 2 * PARALLEL_ENTRIES) {
            for (int strip = 0; strip < strips; strip++) {
                mirrorStrip(block, strip * STRIP);
            }
        } else {
            Parallel.forEach(strips, strip -> mirrorStrip(block, strip * STRIP));
        }
        for (int i = 0; block.complex() && i < n; i++) {
            block.data()[block.index(i, i) + 1] = 0;
        }
    }

    private static void mirrorStrip(Block block, int from) {
        for (int i = from + 1; i < block.rows(); i++) {
            copyRow(block, i, from, Math.min(i, from + STRIP), block);
        }
    }

    /** Writes the conjugate of part of a row into the column of the same number. */
    private static void copyRow(Block source, int row, int from, int to, Block target) {
        double[] in = source.data();
        double[] out = target.data();
        int step = source.stride() * source.width();
        int read = source.index(row, from);
        int write = target.index(from, row);
        if (source.complex()) {
            for (int k = 0; k < to - from; k++) {
                out[write + 2 * k] = in[read + k * step];
                out[write + 2 * k + 1] = -in[read + k * step + 1];
            }
        } else {
            for (int k = 0; k < to - from; k++) {
                out[write + k] = in[read + k * step];
            }
        }
    }
}
