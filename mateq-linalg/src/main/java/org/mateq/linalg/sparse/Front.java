package org.mateq.linalg.sparse;

import java.util.Arrays;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;

/**
 * The dense matrix of one node. Its first variables are fully summed and may be pivots; what is left after them is
 * passed on to the parent. A symmetric front holds only its lower triangle.
 */
final class Front {
    /** The most pivots that are eliminated as one block, unless nothing smaller will do. */
    static final int PANEL = Integer.getInteger("panel", 96);

    private static final int PARALLEL_SIZE = 400;

    final Block matrix;
    final int fullySummed;
    final boolean symmetric;
    int[] variables;
    int eliminated;

    /** Whether the list of variables is someone else's too, and must be copied before it changes. */
    private boolean shared = true;

    Front(double[] buffer, int[] variables, int fullySummed, boolean complex, boolean symmetric) {
        this.matrix = Block.of(buffer, variables.length, variables.length, complex);
        this.variables = variables;
        this.fullySummed = fullySummed;
        this.symmetric = symmetric;
    }

    int size() {
        return variables.length;
    }

    int delayed() {
        return fullySummed - eliminated;
    }

    void clear() {
        Arrays.fill(matrix.data(), 0, matrix.index(0, size()), 0);
    }

    /** Adds what is left of a child, whose remaining variable i has the place {@code places[i]} here. */
    void add(Front child, int[] places) {
        if (places.length < PARALLEL_SIZE) {
            addColumns(child, places, 0, 1);
        } else {
            int threads = Parallel.threads();
            Parallel.forEach(threads, first -> addColumns(child, places, first, threads));
        }
    }

    private void addColumns(Front child, int[] places, int first, int step) {
        for (int j = first; j < places.length; j += step) {
            int source = child.matrix.index(child.eliminated, child.eliminated + j);
            int target = matrix.index(0, places[j]);
            if (matrix.complex()) {
                scatterComplex(child.matrix.data(), source, places, symmetric ? j : 0, matrix.data(), target);
            } else {
                scatter(child.matrix.data(), source, places, symmetric ? j : 0, matrix.data(), target);
            }
        }
    }

    private static void scatter(double[] in, int source, int[] places, int from, double[] out, int target) {
        for (int i = from; i < places.length; i++) {
            out[target + places[i]] += in[source + i];
        }
    }

    private static void scatterComplex(double[] in, int source, int[] places, int from, double[] out, int target) {
        for (int i = from; i < places.length; i++) {
            out[target + 2 * places[i]] += in[source + 2 * i];
            out[target + 2 * places[i] + 1] += in[source + 2 * i + 1];
        }
    }

    /** Records that the next pivots are done. */
    PivotBlock advance(Block forward, Block backward) {
        PivotBlock block = new PivotBlock(variables, eliminated, forward, backward);
        eliminated += forward.columns();
        shared = true;
        return block;
    }

    /** Exchanges two remaining variables, the first of which comes first, in both rows and columns. */
    void swap(int p, int q) {
        if (p == q) {
            return;
        }
        if (shared) {
            variables = variables.clone();
            shared = false;
        }
        int displaced = variables[p];
        variables[p] = variables[q];
        variables[q] = displaced;
        if (symmetric) {
            swapInLowerTriangle(p, q);
            return;
        }
        for (int k = eliminated; k < size(); k++) {
            swapEntries(p, k, q, k);
        }
        for (int k = eliminated; k < size(); k++) {
            swapEntries(k, p, k, q);
        }
    }

    private void swapInLowerTriangle(int p, int q) {
        swapEntries(p, p, q, q);
        for (int k = eliminated; k < size(); k++) {
            if (k != p && k != q) {
                swapEntries(Math.max(k, p), Math.min(k, p), Math.max(k, q), Math.min(k, q));
            }
        }
    }

    private void swapEntries(int i, int j, int k, int l) {
        double[] data = matrix.data();
        for (int part = 0; part < matrix.width(); part++) {
            double displaced = data[matrix.index(i, j) + part];
            data[matrix.index(i, j) + part] = data[matrix.index(k, l) + part];
            data[matrix.index(k, l) + part] = displaced;
        }
    }
}
