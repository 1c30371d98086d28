package org.mateq.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Operator;
import org.mateq.linalg.dense.Reordering;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Lapack;

/**
 * Huang, Gu, Lin and Yau's Lanczos iteration for a symmetric skew-Hamiltonian operator. With x, such an operator has
 * the eigenvector {@code J x}. The basis Q is kept orthogonal to {@code J Q}, so that no step is spent on that copy.
 */
public final class IsotropicLanczos {
    private final Operator operator;
    private final List<Matrix> basis = new ArrayList<>();
    private final List<Double> diagonal = new ArrayList<>();
    private final List<Double> offDiagonal = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Eigenvalues in descending order, and a unit column for each. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pairs(double[] values, Matrix vectors, double norm) {}

    private IsotropicLanczos(Operator operator) {
        this.operator = operator;
    }

    /** The largest eigenvalues, with residuals below the tolerance relative to the norm of the operator. */
    public static Pairs largest(Operator operator, int count, Monitor monitor) {
        monitor.begin("isotropic-lanczos");
        return new IsotropicLanczos(operator).run(count, monitor);
    }

    private Pairs run(int count, Monitor monitor) {
        int dimension = operator.rows() / 2;
        Matrix next = freshDirection();
        while (true) {
            Matrix q = next.times(1 / next.norm());
            basis.add(q);
            Matrix image = operator.times(q);
            if (!Double.isFinite(image.norm())) {
                throw new Breakdown("the operator gave a vector that is not finite");
            }
            diagonal.add(q.dot(image));
            next = orthogonalized(image);
            boolean invariant = basis.size() == dimension || next.norm() <= 16 * Rounding.EPSILON * image.norm();
            offDiagonal.add(invariant ? 0 : next.norm());

            Pairs ritz = ritzPairs(Math.min(count, basis.size()));
            double lastEntry =
                    ritz.vectors.rowRange(basis.size() - 1, basis.size()).maxNorm();
            double error = Rounding.ratio(offDiagonal.getLast() * lastEntry, ritz.norm);
            monitor.step("lanczos", error);
            if (basis.size() >= count && error <= monitor.tolerance(1e-12)) {
                return new Pairs(ritz.values, Matrix.sideBySide(basis).times(ritz.vectors), ritz.norm);
            }
            if (basis.size() >= monitor.maxIterations(Math.max(500, 10 * count))) {
                throw monitor.notConverged(
                        "the Lanczos iteration stopped at a relative residual of " + Rounding.twoDigits(error)
                                + " after " + basis.size() + " steps",
                        null,
                        error);
            }
            next = invariant ? freshDirection() : next;
        }
    }

    private Matrix freshDirection() {
        return orthogonalized(Matrix.generate(operator.rows(), 1, (_, _) -> random.nextDouble(-1, 1)));
    }

    /** Removes the parts along Q and {@code J Q}; twice is enough. */
    private Matrix orthogonalized(Matrix x) {
        if (basis.isEmpty()) {
            return x;
        }
        Matrix q = Matrix.sideBySide(basis);
        Matrix rest = x;
        for (int pass = 0; pass < 2; pass++) {
            Matrix parts = q.times(q.adjoint().times(rest.beside(j(rest))));
            rest = rest.minus(parts.columnRange(0, 1)).plus(j(parts.columnRange(1, 2)));
        }
        return rest;
    }

    /** {@code J X}. */
    public static Matrix j(Matrix x) {
        int half = x.rows() / 2;
        return x.rowRange(half, x.rows()).above(x.rowRange(0, half).times(-1));
    }

    private Pairs ritzPairs(int count) {
        int size = basis.size();
        double[] values = diagonal.stream().mapToDouble(Double::doubleValue).toArray();
        double[] couplings =
                offDiagonal.stream().mapToDouble(Double::doubleValue).toArray();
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
