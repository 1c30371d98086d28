package org.mateq.linalg.sparse;

import org.mateq.linalg.kernel.Blas;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Triangle;

/** Eliminates the pivots of a Hermitian positive definite front, which needs no pivoting. */
final class CholeskyStep {
    /** Smaller fronts stay in Java: BLAS takes a lock in every call, for which the threads would queue. */
    private static final int NATIVE_WORK = 16_000;

    private CholeskyStep() {}

    /** Says whether every pivot was positive and kept at least that share of the matrix's own diagonal entry. */
    static boolean eliminate(Front front, double[] diagonal, double smallestShare, Workshop workshop) {
        int m = front.size();
        if (!front.matrix.complex() && (long) front.fullySummed * m * m < NATIVE_WORK) {
            return eliminateSmall(front, diagonal, smallestShare, workshop);
        }
        while (front.delayed() > 0) {
            int from = front.eliminated;
            int to = Math.min(front.fullySummed, from + Front.PANEL);
            int width = to - from;
            Block pivot = front.matrix.window(from, to, from, to);
            if (!Blas.potrf(pivot)) {
                return false;
            }
            Block stack = workshop.keep(m - from, width);
            for (int j = 0; j < width; j++) {
                double root = pivot.real(j, j);
                if (!(root * root > smallestShare * diagonal[front.variables[from + j]])) {
                    return false;
                }
                stack.data()[stack.index(j, j)] = 1;
            }
            Block below = stack.rows(width, m - from);
            below.assign(front.matrix.window(to, m, from, to));

            // Between the two solves, the lower part of the stack is the Cholesky factor itself.
            Substitution.solveRight(Triangle.LOWER, pivot.adjoint(), stack);
            Products.multiplyLower(-1, below.plain(), below.adjoint(), 1, front.matrix.window(to, m, to, m));
            Substitution.solveRight(Triangle.LOWER, pivot.plain(), stack);
            workshop.blocks().add(front.advance(stack, stack));
        }
        return true;
    }

    /** Symmetric Gauss-Jordan steps, which turn {@code [P .; L F]} into {@code [-P^-1 .; L P^-1, F - L P^-1 L']}. */
    private static boolean eliminateSmall(Front front, double[] diagonal, double smallestShare, Workshop workshop) {
        int m = front.size();
        int pivots = front.fullySummed;
        double[] f = front.matrix.data();
        double[] column = workshop.scratch(m, 1).data();
        for (int k = 0; k < pivots; k++) {
            if (!(f[k + k * m] > smallestShare * diagonal[front.variables[k]])) {
                return false;
            }
            pivotOn(k, f, m, column);
        }
        Block stack = workshop.keep(m, pivots);
        double[] kept = stack.data();
        System.arraycopy(f, 0, kept, stack.offset(), m * pivots);
        for (int j = 0; j < pivots; j++) {
            for (int i = j; i < pivots; i++) {
                kept[stack.offset() + i + j * m] = -f[i + j * m];
                kept[stack.offset() + j + i * m] = -f[i + j * m];
            }
        }
        workshop.blocks().add(front.advance(stack, stack));
        return true;
    }

    private static void pivotOn(int k, double[] f, int m, double[] column) {
        double inverse = 1 / f[k + k * m];
        for (int i = 0; i < m; i++) {
            int at = i < k ? k + i * m : i + k * m;
            column[i] = f[at];
            f[at] = 0;
        }
        // With row and column k cleared and -1 for the pivot, one update of rank 1 gives every entry.
        column[k] = -1;
        for (int j = 0; j < m; j++) {
            subtractMultiple(column[j] * inverse, column, j, m, f, j * m);
        }
    }

    private static void subtractMultiple(double factor, double[] column, int from, int to, double[] f, int start) {
        for (int i = from; i < to; i++) {
            f[start + i] -= factor * column[i];
        }
    }
}
