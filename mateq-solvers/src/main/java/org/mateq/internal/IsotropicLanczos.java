package org.mateq.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Lapack;
import org.mateq.linalg.krylov.Arnoldi;

/**
 * Huang, Gu, Lin and Yau's Lanczos iteration for a symmetric skew-Hamiltonian operator. With x, such an operator has
 * the eigenvector {@code J x}. The basis Q is kept orthogonal to {@code J Q}, so that no step is spent on that copy.
 * With the halves of x as the real and imaginary parts of one vector, J is a product with -i and the operator is
 * Hermitian. So this is the Arnoldi process on those vectors, whose projection is real and tridiagonal.
 */
public final class IsotropicLanczos {
    private static final int USUAL_STEPS = 16;

    /** Eigenvalues in descending order, and a unit column for each. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pairs(double[] values, Matrix vectors, double norm) {}

    private IsotropicLanczos() {}

    /** The largest eigenvalues, with residuals below the tolerance relative to the norm of the operator. */
    public static Pairs largest(Operator operator, int count, Monitor monitor) {
        monitor.begin("isotropic-lanczos");
        SplittableRandom random = new SplittableRandom(1);
        Matrix start = Matrix.generate(operator.rows(), 1, (_, _) -> random.nextDouble(-1, 1));
        Arnoldi arnoldi = new Arnoldi(folded(start), USUAL_STEPS);
        while (true) {
            Matrix image = operator.times(unfolded(arnoldi.newest()));
            if (!Double.isFinite(image.norm())) {
                throw new Breakdown("the operator gave a vector that is not finite");
            }
            arnoldi.extend(folded(image));
            int size = arnoldi.size();
            Matrix projection = arnoldi.projection().real();
            Pairs ritz = ritzPairs(projection, Math.min(count, size));
            double lastEntry = ritz.vectors.rowRange(size - 1, size).maxNorm();
            double error = Rounding.ratio(projection.get(size, size - 1) * lastEntry, ritz.norm);
            monitor.step("lanczos", error);
            if (size >= count && error <= monitor.tolerance(1e-12)) {
                return new Pairs(ritz.values, unfolded(arnoldi.combine(ritz.vectors)), ritz.norm);
            }
            if (size >= monitor.maxIterations(Math.max(500, 10 * count))) {
                throw monitor.notConverged(
                        "the Lanczos iteration stopped at a relative residual of " + Rounding.twoDigits(error)
                                + " after " + size + " steps",
                        null,
                        error);
            }
        }
    }

    private static Matrix folded(Matrix x) {
        int half = x.rows() / 2;
        return Matrix.complex(x.rowRange(0, half), x.rowRange(half, x.rows()));
    }

    private static Matrix unfolded(Matrix z) {
        return z.real().above(z.imaginary());
    }

    /** {@code J X}. */
    public static Matrix j(Matrix x) {
        int half = x.rows() / 2;
        return x.rowRange(half, x.rows()).above(x.rowRange(0, half).times(-1));
    }

    private static Pairs ritzPairs(Matrix projection, int count) {
        int size = projection.columns();
        double[] values = new double[size];
        double[] couplings = new double[size];
        Arrays.setAll(values, k -> projection.get(k, k));
        Arrays.setAll(couplings, k -> projection.get(k + 1, k));
        Block vectors = Block.zeros(size, size, false);
        Lapack.require(
                "dstevd", 'V', size, values, couplings, vectors, Lapack.Workspace.WORK, Lapack.Workspace.INTEGER_WORK);
        int[] chosen = Arrays.copyOf(Reordering.reversal(size), count);
        return new Pairs(
                Arrays.stream(chosen).mapToDouble(k -> values[k]).toArray(),
                Reordering.columns(Storage.adopt(vectors), chosen),
                Math.max(-values[0], values[size - 1]));
    }
}
