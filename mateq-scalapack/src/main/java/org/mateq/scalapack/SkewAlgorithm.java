package org.mateq.scalapack;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mateq.internal.ExcitationEngine.Eigenpairs;
import org.mateq.linalg.Matrix;
import org.mateq.scalapack.Routines.Work;

/**
 * For A Hermitian and B symmetric, in real arithmetic. With the real form {@code M = L L'}, the skew-symmetric {@code L'J
 * L} is {@code U T U'} for a tridiagonal T, whose odd and even places a bidiagonal matrix couples.
 *
 * <p>The two halves of M are interleaved, so that J and the changes between real and complex need no messages.
 */
final class SkewAlgorithm {
    private SkewAlgorithm() {}

    static Optional<Eigenpairs> solve(Grid grid, Order order, Matrix a, Matrix b) {
        try (Tiled m = Tiled.doubled(grid, order.n())) {
            try (Tiled x = Transfers.scatter(grid, order, a);
                    Tiled y = Transfers.scatter(grid, order, b)) {
                x.forEach((i, j) -> {
                    m.set(2 * i, 2 * j, x.real(i, j) + y.real(i, j));
                    m.set(2 * i, 2 * j + 1, x.imaginary(i, j) - y.imaginary(i, j));
                    m.set(2 * i + 1, 2 * j, -x.imaginary(i, j) - y.imaginary(i, j));
                    m.set(2 * i + 1, 2 * j + 1, x.real(i, j) - y.real(i, j));
                });
            }
            return m.factorize() ? Optional.of(fromFactor(grid, order, m)) : Optional.empty();
        }
    }

    private static Eigenpairs fromFactor(Grid grid, Order order, Tiled l) {
        int n = order.n();
        try (Tiled w = Tiled.doubled(grid, n)) {
            w.forEach((i, j) -> w.set(i, j, i % 2 == 0 ? l.real(i + 1, j) : -l.real(i - 1, j)));
            l.multiplyAdjoint(w);
            // ScaLAPACK has no skew reduction, but the Hessenberg form of a skew matrix is tridiagonal.
            double[] scalars = new double[2 * n];
            Routines.require(grid, "pdgehrd", 2 * n, 1, 2 * n, w, scalars, Work.ASKED);
            double[] below = w.diagonal(-1);
            Bidiagonal bidiagonal = new Bidiagonal(
                    grid,
                    IntStream.range(0, n).mapToDouble(k -> -below[2 * k]).toArray(),
                    IntStream.range(0, n).mapToDouble(k -> below[2 * k + 1]).toArray());
            if (!order.vectors()) {
                return Answers.of(bidiagonal.values());
            }
            try (Tiled y = eigenvectorsOfT(grid, n, bidiagonal)) {
                Routines.require(grid, "pdormhr", 'L', 'N', 2 * n, 2 * n, 1, 2 * n, w, scalars, y, Work.ASKED);
                l.multiply(y);
                return combine(grid, bidiagonal.values(), y);
            }
        }
    }

    /** Columns 2j and 2j + 1 are the real and the imaginary part of a vector of length {@code sqrt 2}. */
    private static Tiled eigenvectorsOfT(Grid grid, int n, Bidiagonal bidiagonal) {
        try (Bidiagonal.Vectors vectors = bidiagonal.vectors(false)) {
            Tiled z = Tiled.doubled(grid, n);
            vectors.v().forEach((i, j) -> {
                z.set(2 * i, 2 * j, vectors.v().real(i, j));
                z.set(2 * i + 1, 2 * j + 1, vectors.u().real(i, j));
            });
            return z;
        }
    }

    /** {@code [X1; X2] = [I -iI; -I -iI] Y Lambda^-1/2 / 2}. */
    private static Eigenpairs combine(Grid grid, double[] energies, Tiled y) {
        try (Tiled x1 = Tiled.square(grid, energies.length, true);
                Tiled x2 = Tiled.square(grid, energies.length, true)) {
            x1.forEach((i, j) -> {
                double topReal = y.real(2 * i, 2 * j);
                double topImaginary = y.real(2 * i, 2 * j + 1);
                double bottomReal = y.real(2 * i + 1, 2 * j);
                double bottomImaginary = y.real(2 * i + 1, 2 * j + 1);
                x1.set(i, j, topReal + bottomImaginary, topImaginary - bottomReal);
                x2.set(i, j, bottomImaginary - topReal, -topImaginary - bottomReal);
            });
            return Answers.of(energies, x1, x2);
        }
    }
}
