package org.mateq.linalg.sparse;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;

/**
 * Forward and backward substitution for many right sides at once. They are held as the adjoint of the block, so the
 * values of one variable lie together. Each thread takes some subtrees, and its own copy of the variables at the top.
 */
final class TreeSolver {
    private static final int PARALLEL_ROWS = 4000;

    private final AssemblyTree tree;

    /** The blocks of each subtree, and last those of the top. */
    private final PivotBlock[][] blocks;

    private final boolean complex;
    private final long bytes;

    TreeSolver(AssemblyTree tree, PivotBlock[][] blocks, boolean complex, long bytes) {
        this.tree = tree;
        this.blocks = blocks;
        this.complex = complex;
        this.bytes = bytes;
    }

    long bytes() {
        return bytes;
    }

    /** {@code diag(after) M^-1 diag(before) B}, for the factored M or its adjoint. */
    Block solve(Block b, boolean adjoint, double[] before, double[] after) {
        int n = b.rows();
        Block rightSides = b.complexIf(complex);
        int length = complex
                ? 2 * b.columns()
                : Math.ceilDiv(b.columns() * b.width(), SubstitutionPass.GROUP) * SubstitutionPass.GROUP;
        int firstTop = tree.firstTopVariable();
        List<List<PivotBlock[]>> shares =
                shareOut(n < PARALLEL_ROWS ? 1 : Math.min(Parallel.threads(), tree.subtrees()));
        int topSize = n - firstTop;
        double[] x = new double[Math.multiplyExact(length, n + Math.max(0, shares.size() - 1) * topSize)];
        Parallel.forRanges(n, PARALLEL_ROWS, (from, to) -> load(rightSides, before, x, length, from, to));

        Parallel.forEach(
                shares.size(),
                t -> new SubstitutionPass(x, length, complex, adjoint, firstTop, t * topSize).forward(shares.get(t)));
        int topStart = firstTop * length;
        for (int t = 1; t < shares.size(); t++) {
            add(x, topStart + t * topSize * length, topStart, topSize * length);
        }
        List<PivotBlock[]> top = List.<PivotBlock[]>of(blocks[tree.subtrees()]);
        SubstitutionPass pass = new SubstitutionPass(x, length, complex, adjoint, n, 0);
        pass.forward(top);
        pass.backward(top);
        Parallel.forEach(
                shares.size(), t -> new SubstitutionPass(x, length, complex, adjoint, n, 0).backward(shares.get(t)));

        Block solution = Block.zeros(n, b.columns(), rightSides.complex());
        Parallel.forRanges(n, PARALLEL_ROWS, (from, to) -> store(x, length, after, solution, from, to));
        return solution;
    }

    private static void add(double[] x, int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            x[to + i] += x[from + i];
        }
    }

    /** Gives each subtree, heaviest first, to the thread that has least so far. */
    private List<List<PivotBlock[]>> shareOut(int threads) {
        List<List<PivotBlock[]>> shares = new ArrayList<>();
        double[] load = new double[threads];
        for (int t = 0; t < threads; t++) {
            shares.add(new ArrayList<>());
        }
        for (int subtree = 0; subtree < tree.subtrees(); subtree++) {
            int lightest = 0;
            for (int t = 1; t < threads; t++) {
                lightest = load[t] < load[lightest] ? t : lightest;
            }
            load[lightest] += tree.subtreeEntries[subtree];
            shares.get(lightest).add(blocks[subtree]);
        }
        return shares;
    }

    private void load(Block b, double[] scale, double[] x, int length, int from, int to) {
        for (int i = from; i < to; i++) {
            copyConjugate(b.data(), b.index(i, 0), b.stride(), x, tree.variableOf[i] * length, 1, b, scale[i]);
        }
    }

    private void store(double[] x, int length, double[] scale, Block b, int from, int to) {
        for (int i = from; i < to; i++) {
            copyConjugate(x, tree.variableOf[i] * length, 1, b.data(), b.index(i, 0), b.stride(), b, scale[i]);
        }
    }

    /** Copies one row of a block with the given shape; the steps count entries. */
    private static void copyConjugate(
            double[] in, int read, int readStep, double[] out, int write, int writeStep, Block shape, double scale) {
        if (shape.complex()) {
            for (int j = 0; j < shape.columns(); j++) {
                out[write + 2 * j * writeStep] = scale * in[read + 2 * j * readStep];
                out[write + 2 * j * writeStep + 1] = -scale * in[read + 2 * j * readStep + 1];
            }
        } else {
            for (int j = 0; j < shape.columns(); j++) {
                out[write + j * writeStep] = scale * in[read + j * readStep];
            }
        }
    }
}
