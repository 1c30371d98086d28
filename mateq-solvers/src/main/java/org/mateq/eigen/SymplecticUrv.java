package org.mateq.eigen;

import java.util.Arrays;
import java.util.List;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Operand;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.VectorBlas;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code U'H V = [R11 R12; 0 R22]} for a real H, with U and V orthogonal and symplectic, R11 upper triangular and R22
 * lower Hessenberg (Benner, Mehrmann and Xu). If H is Hamiltonian, the squares of its eigenvalues are those of {@code
 * -R22' R11}.
 *
 * <p>The places k and n + k are stored side by side, as the parts of a complex number. An orthogonal symplectic matrix
 * is then a unitary one, and one complex reflection, which is a real update of rank 2, clears a whole column or row. The
 * updates of a panel are put off and applied as products.
 */
final class SymplecticUrv {
    private static final int PANEL = 32;
    private static final int PARALLEL_LENGTH = 120;

    /** So many columns stay in cache between their products with two vectors. */
    private static final int STRIP = 64;

    /** A column shorter than this is nothing in a matrix of norm near 1. */
    private static final double NEGLIGIBLE = 1e-100;

    private final int order;
    private final Block w;

    /**
     * The reflections of a panel from the left of W, or from the left of its transpose. They multiply to {@code I + Z C'},
     * and have so far added {@code Z Y'} to the matrix.
     */
    private final class Side {
        final Operand matrix;
        final Block z = Block.zeros(order, PANEL, false);
        final Block y = Block.zeros(order, PANEL, false);
        final Block c = Block.zeros(order, PANEL, false);
        int used;

        Side(Operand matrix) {
            this.matrix = matrix;
        }

        /** The rows from {@code from} on of the columns in use. */
        Block part(Block block, int from) {
            return block.window(from, order, 0, used);
        }

        /** The same rows of the two columns that come next. */
        Block next(Block block, int from) {
            return block.window(from, order, used, used + 2);
        }
    }

    private SymplecticUrv(Matrix h) {
        order = h.rows();
        w = Block.zeros(order, order, false);
        Block source = Storage.view(h);
        for (int j = 0; j < order; j++) {
            interleave(source.data(), source.index(0, j / 2 + j % 2 * (order / 2)), w.index(0, j));
        }
    }

    private void interleave(double[] source, int from, int to) {
        double[] target = w.data();
        for (int i = 0; i < order / 2; i++) {
            target[to + 2 * i] = source[from + i];
            target[to + 2 * i + 1] = source[from + order / 2 + i];
        }
    }

    /** The product whose eigenvalues are the squares of those of H. */
    static HessenbergProduct of(Matrix h) {
        return new SymplecticUrv(h).reduce();
    }

    private HessenbergProduct reduce() {
        Side left = new Side(w.plain());
        Side right = new Side(w.adjoint());
        for (int first = 0; first < order; first += PANEL) {
            Parallel.stopIfInterrupted();
            for (int k = first; k < Math.min(order, first + PANEL); k += 2) {
                reflect(left, right, first, k, k, 0);
                if (k + 2 < order) {
                    reflect(right, left, first, k + 1, k + 2, 1);
                }
            }
            applyPanel(left, right, first);
        }
        int n = order / 2;
        Block hessenberg = Block.zeros(n, n, false);
        Block triangle = Block.zeros(n, n, false);
        for (int j = 0; j < n; j++) {
            extract(j, hessenberg, triangle);
        }
        return new HessenbergProduct(hessenberg, List.of(new TriangularFactor(triangle, false)));
    }

    private void extract(int j, Block hessenberg, Block triangle) {
        for (int i = 0; i < Math.min(order / 2, j + 2); i++) {
            hessenberg.data()[hessenberg.index(i, j)] = -w.real(2 * j + 1, 2 * i + 1);
            triangle.data()[triangle.index(i, j)] = i > j ? 0 : w.real(2 * i, 2 * j);
        }
    }

    /** Clears a column of that side's matrix from {@code start} down, but for its first (0) or second (1) entry there. */
    private void reflect(Side side, Side other, int first, int column, int start, int kept) {
        Block v = Block.zeros(order - start, 2, false);
        Block x = v.columns(0, 1);
        x.assign(columnOf(side.matrix.window(start, order, column, column + 1).block()));
        add(side.part(side.z, start).plain(), columnOf(side.part(side.y, column).rows(0, 1)), x);
        add(
                other.part(other.y, start).plain(),
                columnOf(other.part(other.z, column).rows(0, 1)),
                x);
        makeReflection(v, side.next(side.z, start), kept);

        Block y = side.next(side.y, first);
        if (side.matrix.adjoint()) {
            addProduct(w.window(first, order, start, order), v, y);
        } else {
            addAdjointProduct(w.window(start, order, first, order), v, y);
        }
        Block own = product(side.part(side.z, start).adjoint(), v);
        add(side.part(side.y, first).plain(), own, y);
        add(
                other.part(other.z, first).plain(),
                product(other.part(other.y, start).adjoint(), v),
                y);
        side.next(side.c, start).assign(v);
        add(side.part(side.c, first).plain(), own, side.next(side.c, first));
        side.used += 2;
    }

    /**
     * For the x in the first column of V, makes {@code I + Z V'} the real form of the unitary {@code I - u u' / u'x}, which
     * takes x to {@code x - u}.
     */
    private static void makeReflection(Block v, Block z, int kept) {
        double[] u = v.data();
        int length = v.rows();
        double norm = Math.sqrt(Vectors.dot(u, 0, u, 0, length));
        if (norm < NEGLIGIBLE) {
            return;
        }
        double shift = Math.copySign(norm, u[kept]);
        Complex conjugateShift = kept == 0 ? Complex.of(shift) : new Complex(0, -shift);
        Complex factor =
                Complex.of(-1).dividedBy(Complex.of(norm * norm).plus(conjugateShift.times(new Complex(u[0], u[1]))));
        u[kept] += shift;
        double[] image = z.data();
        for (int i = 0, at = z.offset(); i < length; i += 2, at += 2) {
            u[length + i] = -u[i + 1];
            u[length + i + 1] = u[i];
            image[at] = factor.real() * u[i] - factor.imaginary() * u[i + 1];
            image[at + 1] = factor.real() * u[i + 1] + factor.imaginary() * u[i];
            image[at + z.stride()] = -image[at + 1];
            image[at + z.stride() + 1] = image[at];
        }
    }

    /** The columns before the panel meet only the reflections from the left, and the rows only those from the right. */
    private void applyPanel(Side left, Side right, int first) {
        Block earlierColumns = w.window(first, order, 0, first);
        Block earlierRows = w.window(0, first, first, order);
        Products.multiply(
                1,
                earlierColumns.adjoint(),
                left.part(left.c, first).plain(),
                1,
                left.part(left.y, 0).rows(0, first));
        Products.multiply(
                1,
                earlierRows.plain(),
                right.part(right.c, first).plain(),
                1,
                right.part(right.y, 0).rows(0, first));
        Products.multiply(
                1, left.part(left.z, first).plain(), left.part(left.y, 0).adjoint(), 1, w.rows(first, order));
        Products.multiply(
                1, right.part(right.y, 0).plain(), right.part(right.z, first).adjoint(), 1, w.columns(first, order));
        for (Side side : List.of(left, right)) {
            side.used = 0;
            for (Block block : List.of(side.z, side.y, side.c)) {
                Arrays.fill(block.data(), 0);
            }
        }
    }

    /** {@code Y += A V}, where each thread sums over its own columns of A. */
    private static void addProduct(Block a, Block v, Block y) {
        int pieces = Math.clamp(a.columns() / PARALLEL_LENGTH, 1, Parallel.threads());
        Block[] sums = new Block[pieces];
        Parallel.forEach(pieces, piece -> {
            sums[piece] = piece == 0 ? y : Block.zeros(y.rows(), 2, false);
            int end = a.columns() * (piece + 1) / pieces;
            for (int from = a.columns() * piece / pieces; from < end; from += STRIP) {
                int to = Math.min(end, from + STRIP);
                add(a.columns(from, to).plain(), v.rows(from, to), sums[piece]);
            }
        });
        for (int piece = 1; piece < pieces; piece++) {
            add(sums[piece].plain(), Block.identity(2, false), y);
        }
    }

    /** {@code Y += A'V}. */
    private static void addAdjointProduct(Block a, Block v, Block y) {
        Parallel.forRanges(a.columns(), PARALLEL_LENGTH, (first, end) -> {
            for (int from = first; from < end; from += STRIP) {
                int to = Math.min(end, from + STRIP);
                add(a.columns(from, to).adjoint(), v, y.rows(from, to));
            }
        });
    }

    /** A row or a column, as a column. */
    private static Block columnOf(Block vector) {
        double[] entries = new double[vector.rows() * vector.columns()];
        int step = vector.rows() == 1 ? vector.stride() : 1;
        for (int i = 0, at = vector.offset(); i < entries.length; i++, at += step) {
            entries[i] = vector.data()[at];
        }
        return Block.of(entries, entries.length, 1, false);
    }

    private static Block product(Operand a, Block b) {
        Block product = Block.zeros(a.rows(), b.columns(), false);
        add(a, b, product);
        return product;
    }

    /** Column by column, since a matrix product would spend longer on packing A. */
    private static void add(Operand a, Block b, Block sum) {
        for (int j = 0; j < b.columns(); j++) {
            VectorBlas.addProduct(1, a, b.columns(j, j + 1), sum.columns(j, j + 1));
        }
    }
}
