package org.mateq.linalg.sparse;

import java.util.ArrayList;
import java.util.List;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;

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
    private final int largestFront;

    TreeSolver(AssemblyTree tree, PivotBlock[][] blocks, boolean complex, long bytes) {
        this.tree = tree;
        this.blocks = blocks;
        this.complex = complex;
        this.bytes = bytes;
        int largest = 0;
        for (PivotBlock[] subtree : blocks) {
            for (PivotBlock block : subtree) {
                largest = Math.max(largest, block.forward().rows());
            }
        }
        largestFront = largest;
    }

    long bytes() {
        return bytes;
    }

    /** {@code diag(after) M^-1 diag(before) B}, for the factored M or its adjoint. */
    Block solve(Block b, boolean adjoint, double[] before, double[] after) {
        int n = b.rows();
        Block rightSides = b.complexIf(complex);
        int length = b.columns() * rightSides.width();
        List<List<PivotBlock[]>> shares = shareOut(n < PARALLEL_ROWS ? 1 : Math.min(Parallel.threads(), tree.subtrees()));
        int topSize = n - tree.firstTopVariable();
        double[] x = new double[Math.multiplyExact(length, n + Math.max(0, shares.size() - 1) * topSize)];
        Parallel.forRanges(n, PARALLEL_ROWS, (from, to) -> load(rightSides, before, x, from, to));

        Parallel.forEach(shares.size(), t -> new Sweep(x, length, adjoint, t * topSize).forward(shares.get(t)));
        int topStart = tree.firstTopVariable() * length;
        for (int at = n * length; at < x.length; at++) {
            x[topStart + (at - topStart) % (topSize * length)] += x[at];
        }
        List<PivotBlock[]> top = List.<PivotBlock[]>of(blocks[tree.subtrees()]);
        Sweep sweep = new Sweep(x, length, adjoint, 0);
        sweep.forward(top);
        sweep.backward(top);
        Parallel.forEach(shares.size(), t -> new Sweep(x, length, adjoint, 0).backward(shares.get(t)));

        Block solution = Block.zeros(n, b.columns(), rightSides.complex());
        Parallel.forRanges(n, PARALLEL_ROWS, (from, to) -> store(x, after, solution, from, to));
        return solution;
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

    private void load(Block b, double[] scale, double[] x, int from, int to) {
        int length = b.columns() * b.width();
        for (int i = from; i < to; i++) {
            copyConjugate(b.data(), b.index(i, 0), b.stride(), x, tree.variableOf[i] * length, 1, b, scale[i]);
        }
    }

    private void store(double[] x, double[] scale, Block b, int from, int to) {
        int length = b.columns() * b.width();
        for (int i = from; i < to; i++) {
            copyConjugate(x, tree.variableOf[i] * length, 1, b.data(), b.index(i, 0), b.stride(), b, scale[i]);
        }
    }

    /** Copies one row of a block with the given shape; the steps count entries. */
    private static void copyConjugate(double[] in, int read, int readStep, double[] out, int write, int writeStep, Block shape, double scale) {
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

    /** One thread's pass. To a real factor, a complex right side is two real ones. */
    private final class Sweep {
        private final double[] x;
        private final int length;
        private final int sides;
        private final boolean adjoint;
        private final int firstTop = tree.firstTopVariable();
        private final int topShift;
        private final double[] gathered;
        private final double[] product;

        Sweep(double[] x, int length, boolean adjoint, int topShift) {
            this.x = x;
            this.length = length;
            this.sides = complex ? length / 2 : length;
            this.adjoint = adjoint;
            this.topShift = topShift;
            gathered = new double[length * largestFront];
            product = new double[length * largestFront];
        }

        void forward(List<PivotBlock[]> subtrees) {
            for (PivotBlock[] subtree : subtrees) {
                for (PivotBlock block : subtree) {
                    forward(block);
                }
            }
        }

        void backward(List<PivotBlock[]> subtrees) {
            for (PivotBlock[] subtree : subtrees) {
                for (int k = subtree.length - 1; k >= 0; k--) {
                    backward(subtree[k]);
                }
            }
        }

        /** {@code x2 -= L P^-1 x1}, and {@code x1 = P^-1 x1}. */
        private void forward(PivotBlock block) {
            Block factor = adjoint ? block.backward() : block.forward();
            int pivots = factor.columns();
            gather(block.variables(), block.first(), pivots);
            Products.multiply(1, Block.of(gathered, sides, pivots, complex).plain(), factor.adjoint(), 0, Block.of(product, sides, factor.rows(), complex));
            for (int i = 0; i < pivots; i++) {
                System.arraycopy(product, i * length, x, block.variables()[block.first() + i] * length, length);
            }
            subtract(block.variables(), block.first(), pivots, factor.rows());
        }

        /** {@code x1 -= P^-1 U x2}. */
        private void backward(PivotBlock block) {
            Block factor = adjoint ? block.forward() : block.backward();
            int pivots = factor.columns();
            int rest = factor.rows() - pivots;
            if (rest > 0) {
                gather(block.variables(), block.first() + pivots, rest);
                Products.multiply(1, Block.of(gathered, sides, rest, complex).plain(), factor.rows(pivots, factor.rows()).plain(), 0, Block.of(product, sides, pivots, complex));
                subtract(block.variables(), block.first(), 0, pivots);
            }
        }

        private void gather(int[] variables, int first, int count) {
            for (int i = 0; i < count; i++) {
                System.arraycopy(x, variables[first + i] * length, gathered, i * length, length);
            }
        }

        private void subtract(int[] variables, int first, int from, int to) {
            for (int i = from; i < to; i++) {
                int variable = variables[first + i];
                int write = (variable >= firstTop ? variable + topShift : variable) * length;
                for (int j = 0; j < length; j++) {
                    x[write + j] -= product[i * length + j];
                }
            }
        }
    }
}
