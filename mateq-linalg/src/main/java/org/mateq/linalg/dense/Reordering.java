package org.mateq.linalg.dense;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;

/** Selections and permutations of rows and columns. Place i of a result is place {@code order[i]} of its source. */
public final class Reordering {
    private Reordering() {}

    public static Matrix rows(Matrix a, int[] order) {
        return Storage.adopt(gatherRows(Storage.view(a), order));
    }

    public static Matrix columns(Matrix a, int[] order) {
        return Storage.adopt(gatherColumns(Storage.view(a), order));
    }

    public static int[] reversal(int length) {
        int[] order = new int[length];
        for (int i = 0; i < length; i++) {
            order[i] = length - 1 - i;
        }
        return order;
    }

    public static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            inverse[order[i]] = i;
        }
        return inverse;
    }

    static Block gatherRows(Block a, int[] order) {
        Block result = Block.zeros(order.length, a.columns(), a.complex());
        for (int j = 0; j < a.columns(); j++) {
            for (int part = 0; part < a.width(); part++) {
                gather(a.data(), a.index(0, j) + part, order, a.width(), result.data(), result.index(0, j) + part);
            }
        }
        return result;
    }

    private static void gather(double[] source, int from, int[] order, int step, double[] target, int to) {
        for (int i = 0; i < order.length; i++) {
            target[to + i * step] = source[from + order[i] * step];
        }
    }

    static Block gatherColumns(Block a, int[] order) {
        Block result = Block.zeros(a.rows(), order.length, a.complex());
        for (int j = 0; j < order.length; j++) {
            result.columns(j, j + 1).assign(a.columns(order[j], order[j] + 1));
        }
        return result;
    }
}
