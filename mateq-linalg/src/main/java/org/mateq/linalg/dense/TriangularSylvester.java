package org.mateq.linalg.dense;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;

/**
 * Solves {@code sum of sign L X R' = F} where every L and R is a factor of a Schur form: the triangular stage of all
 * dense Lyapunov and Sylvester equations. X is halved recursively, so that most of the work is large products.
 */
public final class TriangularSylvester {
    private static final int LEAF = 16;

    /** The term {@code sign L X R'}. */
    public record Term(double sign, Matrix left, Matrix right) {}

    /** A term as the kernels read it; products with an identity are skipped. */
    record Factors(double sign, Block left, Block right, boolean leftIsIdentity, boolean rightIsIdentity) {}

    private final List<Factors> terms;
    private final Block x;
    private final SylvesterLeaf leaf;

    private TriangularSylvester(List<Term> terms, Matrix f) {
        boolean complex = f.isComplex() || terms.stream().anyMatch(t -> t.left.isComplex() || t.right.isComplex());
        this.x = Storage.copy(f, complex);
        this.terms = terms.stream()
                .map(term -> new Factors(
                        term.sign,
                        Storage.view(term.left).complexIf(complex),
                        Storage.view(term.right).complexIf(complex),
                        term.left.isIdentity(),
                        term.right.isIdentity()))
                .toList();
        this.leaf = new SylvesterLeaf(this.terms, x);
    }

    /** The solution; its entries are not finite if the equation is exactly singular. */
    public static Matrix solve(List<Term> terms, Matrix f) {
        TriangularSylvester solver = new TriangularSylvester(terms, f);
        solver.solve(0, f.rows(), 0, f.columns());
        return Storage.adopt(solver.x);
    }

    private void solve(int top, int bottom, int left, int right) {
        if (Math.max(bottom - top, right - left) <= LEAF) {
            Parallel.stopIfInterrupted();
            leaf.solve(top, bottom, left, right);
        } else if (bottom - top >= right - left) {
            int half = (top + bottom) / 2;
            int middle = leaf.joinsRowAbove(half) ? half + 1 : half;
            solve(middle, bottom, left, right);
            for (Factors term : terms) {
                eliminateRows(term, top, middle, bottom, left, right);
            }
            solve(top, middle, left, right);
        } else {
            int half = (left + right) / 2;
            int middle = leaf.joinsColumnBefore(half) ? half + 1 : half;
            solve(top, bottom, middle, right);
            for (Factors term : terms) {
                eliminateColumns(term, top, bottom, left, middle, right);
            }
            solve(top, bottom, left, middle);
        }
    }

    /** {@code F1 -= sign L12 X2 R'}. */
    private void eliminateRows(Factors term, int top, int middle, int bottom, int left, int right) {
        if (term.leftIsIdentity) {
            return;
        }
        Block solved = x.window(middle, bottom, left, right);
        if (!term.rightIsIdentity) {
            Block product = Block.zeros(solved.rows(), solved.columns(), x.complex());
            Products.multiply(
                    1,
                    solved.plain(),
                    term.right.window(left, right, left, right).adjoint(),
                    1,
                    product);
            solved = product;
        }
        Block coupling = term.left.window(top, middle, middle, bottom);
        Products.multiply(-term.sign, coupling.plain(), solved.plain(), 1, x.window(top, middle, left, right));
    }

    /** {@code F1 -= sign L X2 R12'}. */
    private void eliminateColumns(Factors term, int top, int bottom, int left, int middle, int right) {
        if (term.rightIsIdentity) {
            return;
        }
        Block solved = x.window(top, bottom, middle, right);
        if (!term.leftIsIdentity) {
            Block product = Block.zeros(solved.rows(), solved.columns(), x.complex());
            Products.multiply(1, term.left.window(top, bottom, top, bottom).plain(), solved.plain(), 1, product);
            solved = product;
        }
        Block coupling = term.right.window(left, middle, middle, right);
        Products.multiply(-term.sign, solved.plain(), coupling.adjoint(), 1, x.window(top, bottom, left, middle));
    }
}
