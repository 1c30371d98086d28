package org.mateq.scalapack;

import java.util.Optional;
import org.mateq.internal.ExcitationEngine.Eigenpairs;
import org.mateq.linalg.Matrix;
import org.mateq.scalapack.Routines.Work;

/**
 * For A and B both Hermitian. With {@code A + B = L1 L1'}, {@code A - B = L2 L2'} and {@code L2'L1 = U Lambda V'}, the
 * vectors are {@code (L2 U +- L1 V) Lambda^-1/2 / 2}.
 */
final class SvdAlgorithm {
    private SvdAlgorithm() {}

    static Optional<Eigenpairs> solve(Grid grid, Order order, Matrix a, Matrix b) {
        try (Tiled sum = Transfers.scatter(grid, order, a);
                Tiled difference = Transfers.scatter(grid, order, b)) {
            toSumAndDifference(sum, difference);
            return sum.factorize() && difference.factorize()
                    ? Optional.of(fromFactors(grid, order, sum, difference))
                    : Optional.empty();
        }
    }

    private static Eigenpairs fromFactors(Grid grid, Order order, Tiled l1, Tiled l2) {
        int n = order.n();
        try (Tiled product = Tiled.square(grid, n, order.complex())) {
            product.entries().copyFrom(l1.entries());
            l2.multiplyAdjoint(product);
            double[] leftScalars = new double[order.width() * n];
            double[] rightScalars = new double[order.width() * n];
            Routines.require(
                    grid,
                    product.routine("gebrd"),
                    n,
                    n,
                    product,
                    new double[n],
                    new double[n],
                    leftScalars,
                    rightScalars,
                    Work.ASKED);
            Bidiagonal bidiagonal = new Bidiagonal(grid, product.diagonal(0), product.diagonal(1));
            if (!order.vectors()) {
                return Answers.of(bidiagonal.values());
            }
            try (Bidiagonal.Vectors vectors = bidiagonal.vectors(order.complex())) {
                String reflect = order.complex() ? "pzunmbr" : "pdormbr";
                Routines.require(grid, reflect, 'Q', 'L', 'N', n, n, n, product, leftScalars, vectors.u(), Work.ASKED);
                // The right reflections cannot be applied from the left on every grid.
                try (Tiled adjoint = Tiled.square(grid, n, order.complex())) {
                    adjoint.assignAdjoint(vectors.v());
                    char transposed = order.complex() ? 'C' : 'T';
                    Routines.require(
                            grid, reflect, 'P', 'R', transposed, n, n, n, product, rightScalars, adjoint, Work.ASKED);
                    vectors.v().assignAdjoint(adjoint);
                }
                l2.multiply(vectors.u());
                l1.multiply(vectors.v());
                toSumAndDifference(vectors.u(), vectors.v());
                return Answers.of(bidiagonal.values(), vectors.u(), vectors.v());
            }
        }
    }

    /** Overwrites X with {@code X + Y}, and Y with {@code X - Y}. */
    private static void toSumAndDifference(Tiled x, Tiled y) {
        x.forEach((i, j) -> {
            double real = x.real(i, j);
            double imaginary = x.imaginary(i, j);
            x.set(i, j, real + y.real(i, j), imaginary + y.imaginary(i, j));
            y.set(i, j, real - y.real(i, j), imaginary - y.imaginary(i, j));
        });
    }
}
