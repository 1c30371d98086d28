package org.mateq.linalg.sparse;

import org.mateq.linalg.kernel.Blas;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Triangle;

/** Eliminates the pivots of a Hermitian positive definite front, which needs no pivoting. */
final class CholeskyStep {
    private CholeskyStep() {}

    /** Says whether every pivot was positive and kept at least that share of the matrix's own diagonal entry. */
    static boolean eliminate(Front front, double[] diagonal, double smallestShare, Workshop workshop) {
        int m = front.size();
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
}
