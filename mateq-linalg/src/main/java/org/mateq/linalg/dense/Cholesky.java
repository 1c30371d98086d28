package org.mateq.linalg.dense;

import java.util.Arrays;
import java.util.Optional;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Products;
import org.mateq.linalg.kernel.Substitution;
import org.mateq.linalg.kernel.Triangle;
import org.mateq.linalg.kernel.Vectors;

/** {@code A = U'U} for a Hermitian positive definite A. */
public final class Cholesky {
    private static final int LEAF = 32;

    private final Block upper;

    private Cholesky(Block upper) {
        this.upper = upper;
    }

    /** The factorization, or nothing if the matrix is not positive definite. */
    public static Optional<Cholesky> of(Matrix a) {
        Block u = Storage.copy(a);
        if (!factor(u)) {
            return Optional.empty();
        }
        for (int j = 0; j < u.columns(); j++) {
            Arrays.fill(u.data(), u.index(j + 1, j), u.index(u.rows(), j), 0);
        }
        return Optional.of(new Cholesky(u));
    }

    public static boolean isPositiveDefinite(Matrix a) {
        return factor(Storage.copy(a));
    }

    private static boolean factor(Block a) {
        int n = a.rows();
        if (n <= LEAF) {
            return factorByColumns(a);
        }
        int half = n / 2 & ~7;
        Block first = a.window(0, half, 0, half);
        Block coupling = a.window(0, half, half, n);
        Block rest = a.window(half, n, half, n);
        if (!factor(first)) {
            return false;
        }
        Substitution.solve(Triangle.UPPER, first.adjoint(), coupling);
        Products.multiplyHermitian(-1, coupling.adjoint(), coupling.plain(), 1, rest);
        return factor(rest);
    }

    private static boolean factorByColumns(Block a) {
        double[] u = a.data();
        for (int j = 0; j < a.rows(); j++) {
            int column = a.index(0, j);
            for (int i = 0; i <= j; i++) {
                int earlier = a.index(0, i);
                int at = a.index(i, j);
                double real = u[at] - Vectors.dot(u, earlier, u, column, i * a.width());
                if (i == j && !(real > 0 && Double.isFinite(real))) {
                    return false;
                }
                u[at] = i == j ? Math.sqrt(real) : real / a.real(i, i);
                if (a.complex()) {
                    u[at + 1] = i == j ? 0 : (u[at + 1] - imaginaryDot(u, earlier, column, i)) / a.real(i, i);
                }
            }
        }
        return true;
    }

    /** The imaginary part of {@code x'y}. */
    private static double imaginaryDot(double[] data, int x, int y, int length) {
        double sum = 0;
        for (int k = 0; k < 2 * length; k += 2) {
            sum += data[x + k] * data[y + k + 1] - data[x + k + 1] * data[y + k];
        }
        return sum;
    }

    public Matrix upper() {
        return Storage.adopt(upper);
    }

    /** {@code A^-1 B}. */
    public Matrix solve(Matrix b) {
        return solveUpper(solveLower(b));
    }

    /** {@code U^-1 B}. */
    public Matrix solveUpper(Matrix b) {
        return substitute(b, false);
    }

    /** {@code U'^-1 B}. */
    public Matrix solveLower(Matrix b) {
        return substitute(b, true);
    }

    private Matrix substitute(Matrix b, boolean adjoint) {
        if (b.rows() != upper.rows()) {
            throw new IllegalArgumentException("the right side has " + b.rows() + " rows, not " + upper.rows());
        }
        Block x = Storage.copy(b, upper.complex());
        Block u = upper.complexIf(x.complex());
        Substitution.solve(Triangle.UPPER, adjoint ? u.adjoint() : u.plain(), x);
        return Storage.adopt(x);
    }
}
