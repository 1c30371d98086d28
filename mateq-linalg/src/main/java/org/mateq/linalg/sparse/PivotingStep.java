package org.mateq.linalg.sparse;

import java.util.Arrays;
import org.mateq.linalg.kernel.Blas;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Transposition;
import org.mateq.linalg.kernel.Triangle;

/**
 * Eliminates what it safely can of a symmetric indefinite or unsymmetric front, by threshold pivoting on blocks.
 *
 * <p>A block of pivots is factored with partial pivoting, and accepted if its multipliers are bounded. If not, the
 * variables at fault are put off: to a later block, or to the parent's front. A zero on the diagonal is thus eliminated
 * together with the variables that it is coupled to.
 */
final class PivotingStep {
    private static final double LARGEST_MULTIPLIER = 100;

    private final Front front;
    private final double smallestPivot;
    private final Workshop workshop;

    /** The variables from here to the last fully summed one have been put off. */
    private int end;

    private PivotingStep(Front front, double smallestPivot, Workshop workshop) {
        this.front = front;
        this.smallestPivot = smallestPivot;
        this.workshop = workshop;
    }

    static void eliminate(Front front, double smallestPivot, Workshop workshop) {
        PivotingStep step = new PivotingStep(front, smallestPivot, workshop);
        step.sweep(Front.PANEL);
        // Those put off may be fine now, or together. At a root they have no later chance.
        boolean root = front.fullySummed == front.size();
        if (front.delayed() > 0 && (root || front.fullySummed > Front.PANEL)) {
            step.sweep(root ? front.delayed() : Front.PANEL);
        }
    }

    private void sweep(int panel) {
        end = front.fullySummed;
        while (front.eliminated < end) {
            tryBlock(Math.min(panel, end - front.eliminated));
        }
    }

    private void tryBlock(int width) {
        int from = front.eliminated;
        int m = front.size();
        Block work = workshop.scratch(width + m - from, width);
        Block lu = work.rows(0, width);
        lu.assign(front.matrix.window(from, from + width, from, from + width));
        if (front.symmetric) {
            symmetrize(lu);
        }
        int[] swaps = Blas.getrf(lu);
        for (int j = 0; j < width; j++) {
            if (!(Math.abs(lu.real(j, j)) + Math.abs(lu.imaginary(j, j)) > smallestPivot)) {
                front.swap(from + j, --end);
                return;
            }
        }
        Block stack = work.rows(width, width + m - from);
        for (int j = 0; j < width; j++) {
            Arrays.fill(stack.data(), stack.index(0, j), stack.index(width, j), 0);
            stack.data()[stack.index(j, j)] = 1;
        }
        stack.rows(width, m - from).assign(front.matrix.window(from + width, m, from, from + width));
        Substitution.solveRight(Triangle.UPPER, lu.plain(), stack);
        Substitution.solveRight(Triangle.UNIT_LOWER, lu.plain(), stack);

        int[] rowOf = rowsAfter(swaps);
        int worst = columnWithLargestMultiplier(stack.rows(width, m - from));
        if (worst >= 0) {
            front.swap(from + rowOf[worst], --end);
            return;
        }
        Block forward = workshop.keep(m - from, width);
        for (int j = 0; j < width; j++) {
            System.arraycopy(stack.data(), stack.index(0, j), forward.data(), forward.index(0, rowOf[j]), (m - from) * stack.width());
        }
        workshop.blocks().add(front.advance(forward, front.symmetric ? updateSymmetric(forward) : updateGeneral(forward)));
    }

    private static int[] rowsAfter(int[] swaps) {
        int[] rowOf = new int[swaps.length];
        for (int i = 0; i < swaps.length; i++) {
            rowOf[i] = i;
        }
        for (int i = 0; i < swaps.length; i++) {
            int displaced = rowOf[i];
            rowOf[i] = rowOf[swaps[i] - 1];
            rowOf[swaps[i] - 1] = displaced;
        }
        return rowOf;
    }

    /** Negative if all are acceptable. */
    private static int columnWithLargestMultiplier(Block multipliers) {
        double[] data = multipliers.data();
        int worst = -1;
        double largest = LARGEST_MULTIPLIER;
        for (int j = 0; j < multipliers.columns(); j++) {
            int to = multipliers.index(multipliers.rows(), j);
            for (int k = multipliers.index(0, j); k < to; k++) {
                if (Math.abs(data[k]) > largest) {
                    largest = Math.abs(data[k]);
                    worst = j;
                }
            }
        }
        return worst;
    }

    /** Updates the rest of the front, and returns the block for the backward solve. */
    private Block updateSymmetric(Block forward) {
        int from = front.eliminated;
        int to = from + forward.columns();
        int m = front.size();
        // The front is symmetric, not Hermitian, so complex entries need the conjugation of an adjoint undone.
        Block below = conjugateInPlace(front.matrix.window(to, m, from, to));
        Products.multiplyLower(-1, forward.rows(to - from, m - from).plain(), below.adjoint(), 1, front.matrix.window(to, m, to, m));
        if (!forward.complex()) {
            return forward;
        }
        Block backward = workshop.keep(forward.rows(), forward.columns());
        backward.assign(forward);
        return conjugateInPlace(backward);
    }

    private Block updateGeneral(Block forward) {
        int from = front.eliminated;
        int width = forward.columns();
        int m = front.size();
        Block beside = front.matrix.window(from, from + width, from + width, m);
        Products.multiply(-1, forward.rows(width, m - from).plain(), beside.plain(), 1, front.matrix.window(from + width, m, from + width, m));
        Block backward = workshop.keep(m - from, width);
        Transposition.copyAdjoint(forward.rows(0, width), backward.rows(0, width));
        Products.multiply(1, beside.adjoint(), backward.rows(0, width).plain(), 1, backward.rows(width, m - from));
        return backward;
    }

    private static void symmetrize(Block block) {
        double[] data = block.data();
        for (int j = 1; j < block.columns(); j++) {
            for (int i = 0; i < j; i++) {
                data[block.index(i, j)] = data[block.index(j, i)];
                data[block.index(i, j) + block.width() - 1] = data[block.index(j, i) + block.width() - 1];
            }
        }
    }

    private static Block conjugateInPlace(Block block) {
        for (int j = 0; j < block.columns() && block.complex(); j++) {
            for (int k = block.index(0, j) + 1; k < block.index(block.rows(), j); k += 2) {
                block.data()[k] = -block.data()[k];
            }
        }
        return block;
    }
}
