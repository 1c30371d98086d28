package org.mateq.eigen;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Rotation;
import org.mateq.linalg.kernel.VectorBlas;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code U'H V = [R11 R12; 0 R22]} for a real H, with U and V orthogonal and symplectic, R11 upper triangular and R22
 * lower Hessenberg (Benner, Mehrmann and Xu). If H is Hamiltonian, the squares of its eigenvalues are those of {@code
 * -R22' R11}.
 *
 * <p>The places k and n + k are stored side by side, as the parts of a complex number. An orthogonal symplectic matrix
 * is then a unitary one, and one complex reflection clears a whole column or row.
 */
final class SymplecticUrv {
    /** So many entries stay in cache while both halves of a reflection pass over them. */
    private static final int CACHED_ENTRIES = 48_000;

    private final int order;
    private final Block w;

    private SymplecticUrv(Matrix h) {
        order = h.rows();
        int n = order / 2;
        Block source = Storage.view(h);
        w = Storage.copy(Matrix.generate(order, order, (i, j) -> source.real(i / 2 + i % 2 * n, j / 2 + j % 2 * n)));
    }

    /** The product whose eigenvalues are the squares of those of H. */
    static HessenbergProduct of(Matrix h) {
        return new SymplecticUrv(h).reduce();
    }

    private HessenbergProduct reduce() {
        for (int k = 0; k < order; k += 2) {
            clearColumn(k);
            if (k + 2 < order) {
                clearRow(k + 1);
            }
        }
        int n = order / 2;
        Matrix hessenberg = Matrix.generate(n, n, (i, j) -> i > j + 1 ? 0 : -w.real(2 * j + 1, 2 * i + 1));
        Matrix triangle = Matrix.generate(n, n, (i, j) -> i > j ? 0 : w.real(2 * i, 2 * j));
        return new HessenbergProduct(Storage.copy(hessenberg), List.of(new TriangularFactor(Storage.copy(triangle), false)));
    }

    /** Clears column k below the diagonal. */
    private void clearColumn(int k) {
        List<Block> normals = reflection(w.window(k, order, k, k + 1).copy().data());
        int width = Math.max(8, CACHED_ENTRIES / (order - k));
        Parallel.forEach(Math.ceilDiv(order, width), piece -> {
            Block part = w.window(k, order, piece * width, Math.min(order, (piece + 1) * width));
            for (Block normal : normals) {
                Block weights = Block.zeros(part.columns(), 1, false);
                VectorBlas.addProduct(1, part.adjoint(), normal, weights);
                VectorBlas.addOuterProduct(-2, normal, weights, part);
            }
        });
        Rotation.clearingRow(w, k, k + 1, k).rotateRows(w, k, k + 1, 0, order);
    }

    /** Clears row k right of the diagonal, but for the entry in column k + 2. */
    private void clearRow(int k) {
        List<Block> normals = reflection(w.window(k, k + 1, k + 1, order).copy().data());
        Parallel.forRanges(order, CACHED_ENTRIES / (order - k), (from, to) -> {
            Block part = w.window(from, to, k + 1, order);
            for (Block normal : normals) {
                Block weights = Block.zeros(part.rows(), 1, false);
                VectorBlas.addProduct(1, part.plain(), normal, weights);
                VectorBlas.addOuterProduct(-2, weights, normal, part);
            }
        });
        Rotation.clearingColumn(w, k + 1, k + 2, k).rotateColumns(w, k + 1, k + 2, 0, order);
    }

    /** The two real reflections, along v and i v, that make the complex one which takes x to the first axis. */
    private static List<Block> reflection(double[] x) {
        double length = Vectors.norm(x);
        if (length < Double.MIN_NORMAL) {
            return List.of();
        }
        double[] v = Vectors.scale(1 / length, x);
        Rotation phase = Rotation.of(v[0], v[1]);
        double sign = v[1] == 0 ? Math.copySign(1, v[0]) : 1;
        v[0] += sign * phase.c();
        v[1] += phase.s();
        v = Vectors.scale(1 / Vectors.norm(v), v);
        double[] turned = new double[v.length];
        for (int i = 0; i < v.length; i += 2) {
            turned[i] = -v[i + 1];
            turned[i + 1] = v[i];
        }
        return List.of(Block.of(v, v.length, 1, false), Block.of(turned, v.length, 1, false));
    }
}
