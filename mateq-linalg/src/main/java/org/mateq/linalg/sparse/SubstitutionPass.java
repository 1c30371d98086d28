package org.mateq.linalg.sparse;

import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Products;

/**
 * One thread's pass over some pivot blocks. Each variable has {@code length} consecutive doubles in x; to a real factor,
 * a complex right side is two real ones.
 */
final class SubstitutionPass {
    /** The plain kernel takes this many right sides at a time, so a real length must be a multiple of it. */
    static final int GROUP = 4;

    /** Smaller products stay in Java: BLAS takes a lock in every call, for which the threads would queue. */
    private static final int NATIVE_WORK = 20_000;

    private final double[] x;
    private final int length;
    private final boolean complex;
    private final boolean adjoint;
    private final int firstShared;
    private final int sharedShift;
    private double[] gathered = {};
    private double[] product = {};

    /** Changes to the variables from {@code firstShared} on go to this thread's own copies, so much further on. */
    SubstitutionPass(double[] x, int length, boolean complex, boolean adjoint, int firstShared, int sharedShift) {
        this.x = x;
        this.length = length;
        this.complex = complex;
        this.adjoint = adjoint;
        this.firstShared = firstShared;
        this.sharedShift = sharedShift;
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
        for (int i = 0; i < pivots; i++) {
            int at = block.variables()[block.first() + i] * length;
            Arrays.fill(x, at, at + length, 0);
        }
        if (isSmall(factor)) {
            addProduct(block, factor.data(), factor.offset(), factor.rows(), 1, pivots, factor.stride(), pivots);
        } else {
            Products.multiply(
                    1, block(gathered, pivots).plain(), factor.adjoint(), 0, block(room(factor.rows()), factor.rows()));
            scatter(block, factor.rows(), pivots);
        }
    }

    /** {@code x1 -= P^-1 U x2}. */
    private void backward(PivotBlock block) {
        Block factor = adjoint ? block.forward() : block.backward();
        int pivots = factor.columns();
        int rest = factor.rows() - pivots;
        gather(block.variables(), block.first() + pivots, rest);
        if (isSmall(factor)) {
            addProduct(block, factor.data(), factor.offset() + pivots, pivots, factor.stride(), rest, 1, 0);
        } else if (rest > 0) {
            Products.multiply(
                    1,
                    block(gathered, rest).plain(),
                    factor.rows(pivots, factor.rows()).plain(),
                    0,
                    block(room(pivots), pivots));
            scatter(block, pivots, 0);
        }
    }

    private boolean isSmall(Block factor) {
        return !complex && (long) factor.rows() * factor.columns() * (length - GROUP) < NATIVE_WORK;
    }

    private Block block(double[] values, int variables) {
        return Block.of(values, complex ? length / 2 : length, variables, complex);
    }

    private double[] room(int variables) {
        if (product.length < variables * length) {
            product = new double[2 * variables * length];
        }
        return product;
    }

    private void gather(int[] variables, int first, int count) {
        if (gathered.length < count * length) {
            gathered = new double[2 * count * length];
        }
        for (int i = 0; i < count; i++) {
            System.arraycopy(x, variables[first + i] * length, gathered, i * length, length);
        }
    }

    private int target(PivotBlock block, int i) {
        int variable = block.variables()[block.first() + i];
        return (variable >= firstShared ? variable + sharedShift : variable) * length;
    }

    /** Adds the product to the first variables of a block, and subtracts it from the others. */
    private void scatter(PivotBlock block, int count, int added) {
        for (int i = 0; i < count; i++) {
            for (int c = 0; c < length; c++) {
                x[target(block, i) + c] += i < added ? product[i * length + c] : -product[i * length + c];
            }
        }
    }

    /** The product with the gathered values and {@link #scatter} in one, two rows at a time. */
    private void addProduct(
            PivotBlock block, double[] factor, int start, int rows, int rowStep, int inner, int innerStep, int added) {
        for (int i = 0; i < rows; i += 2) {
            int next = Math.min(i + 1, rows - 1);
            double firstSign = i < added ? 1 : -1;
            double secondSign = next == i ? 0 : next < added ? 1 : -1;
            for (int c = 0; c < length; c += GROUP) {
                addTile(
                        factor,
                        start + i * rowStep,
                        start + next * rowStep,
                        inner,
                        innerStep,
                        c,
                        target(block, i) + c,
                        target(block, next) + c,
                        firstSign,
                        secondSign);
            }
        }
    }

    /** Two rows by four right sides, which fits in registers. */
    private void addTile(
            double[] factor,
            int first,
            int second,
            int inner,
            int step,
            int side,
            int upper,
            int lower,
            double upperSign,
            double lowerSign) {
        double[] values = gathered;
        double u0 = 0;
        double u1 = 0;
        double u2 = 0;
        double u3 = 0;
        double l0 = 0;
        double l1 = 0;
        double l2 = 0;
        double l3 = 0;
        int end = side + inner * length;
        for (int at = side, along = 0; at < end; at += length, along += step) {
            double above = factor[first + along];
            double below = factor[second + along];
            double v3 = values[at + 3];
            double v0 = values[at];
            double v1 = values[at + 1];
            double v2 = values[at + 2];
            u0 += above * v0;
            u1 += above * v1;
            u2 += above * v2;
            u3 += above * v3;
            l0 += below * v0;
            l1 += below * v1;
            l2 += below * v2;
            l3 += below * v3;
        }
        x[upper] += upperSign * u0;
        x[upper + 1] += upperSign * u1;
        x[upper + 2] += upperSign * u2;
        x[upper + 3] += upperSign * u3;
        x[lower] += lowerSign * l0;
        x[lower + 1] += lowerSign * l1;
        x[lower + 2] += lowerSign * l2;
        x[lower + 3] += lowerSign * l3;
    }
}
