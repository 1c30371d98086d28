package org.mateq;

import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;

/** Linear finite elements on a rod: sparse pencils that are small enough for the dense solvers to check. */
public final class Rods {
    private Rods() {}

    public static SparseMatrix tridiagonal(int n, double below, double on, double above) {
        return Matrix.generate(n, n, (i, j) -> i == j ? on : i == j + 1 ? below : j == i + 1 ? above : 0)
                .toSparse();
    }

    public static SparseMatrix mass(int n) {
        return tridiagonal(n, 1.0 / 6, 4.0 / 6, 1.0 / 6);
    }

    /** {@code w'' - speed w' + growth w}; without flow, mode k has about the rate {@code growth - k^2 pi^2}. */
    public static SparseMatrix dynamics(int n, double speed, double growth) {
        double diffusion = (n + 1.0) * (n + 1);
        double convection = speed * (n + 1) / 2;
        return tridiagonal(n, diffusion + convection, -2 * diffusion, diffusion - convection)
                .plus(growth, mass(n));
    }

    /** An exact eigenvector of the rod without flow. */
    public static Matrix mode(int n, int k) {
        return Matrix.generate(n, 1, (i, _) -> Math.sin(k * Math.PI * (i + 1) / (n + 1)));
    }
}
