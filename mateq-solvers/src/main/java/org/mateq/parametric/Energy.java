package org.mateq.parametric;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.NoSolutionException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.ConjugateGradients;

/**
 * {@code <U, sum Ki U Gi> / 2 - <U, B>}, which the solution minimizes, and its minima over one factor at a time.
 *
 * @param reduction by how much each solve, which is for a correction, lowers its residual
 */
record Energy(SymmetricTerms k, SymmetricTerms g, Factors b, double reduction) {
    /** Two digits give the same ranks as twelve. */
    private static final double USUAL_REDUCTION = 1e-2;

    private static final int MOST_STEPS = 200;

    Energy(SymmetricTerms k, SymmetricTerms g, Factors b) {
        this(k, g, b, USUAL_REDUCTION);
    }

    Energy withReduction(double other) {
        return new Energy(k, g, b, other);
    }

    /** Minimizes over the left factor of the free pairs and then over their right one, so many times. */
    Factors alternate(Factors fixed, Factors free, int times) {
        Factors pairs = free;
        for (int i = 0; i < times; i++) {
            pairs = solveRight(fixed, solveLeft(fixed, pairs));
        }
        return pairs;
    }

    /** The free pairs with the best left factor. The right one comes back orthonormal, as it was solved against. */
    Factors solveLeft(Factors fixed, Factors free) {
        Factors start = free.withOrthonormalRight();
        Factors whole = fixed.plus(start);
        List<Matrix> overlaps = g.project(whole.right(), start.right());
        List<Matrix> cores = overlaps.stream()
                .map(overlap -> overlap.rowRange(fixed.rank(), whole.rank()))
                .toList();
        Matrix meanInverse = inverse(cores.getFirst());
        Matrix correction = correction(
                x -> k.apply(x, cores),
                r -> k.solveFirst(r).times(meanInverse),
                b.times(start.right()).minus(k.apply(whole.left(), overlaps)));
        return new Factors(start.left().plus(correction), start.right());
    }

    Factors solveRight(Factors fixed, Factors free) {
        return new Energy(g, k, b.transposed(), reduction)
                .solveLeft(fixed.transposed(), free.transposed())
                .transposed();
    }

    /** The minimum over all {@code V Z W'}, for the V and W of this U. */
    Factors solveCore(Factors u) {
        Qr left = Qr.of(u.left());
        Qr right = Qr.of(u.right());
        Matrix v = left.q();
        Matrix w = right.q();
        List<Matrix> smallK = k.project(v, v);
        List<Matrix> smallG = g.project(w, w);
        UnaryOperator<Matrix> operator = z -> {
            Matrix sum = Matrix.zeros(z.rows(), z.columns());
            for (int i = 0; i < smallK.size(); i++) {
                sum = sum.plusProduct(smallK.get(i).times(z), smallG.get(i));
            }
            return sum;
        };
        Matrix before = inverse(smallK.getFirst());
        Matrix after = inverse(smallG.getFirst());
        Matrix core = left.r().times(right.r().adjoint());
        Matrix residual = v.adjoint().times(b.times(w)).minus(operator.apply(core));
        Matrix correction = correction(operator, r -> before.times(r).times(after), residual);
        return new Factors(v.times(core.plus(correction)), w);
    }

    /** {@code (B - sum Ki U Gi) X}. */
    Matrix residualTimes(Factors u, Matrix x) {
        return b.times(x).minus(k.apply(u.left(), g.project(u.right(), x)));
    }

    private Matrix correction(UnaryOperator<Matrix> operator, UnaryOperator<Matrix> mean, Matrix residual) {
        double size = residual.norm();
        if (!Double.isFinite(size)) {
            throw new Breakdown("the computation overflowed");
        }
        if (size < Double.MIN_NORMAL) {
            return residual.times(0);
        }
        return new ConjugateGradients(x -> withPositiveCurvature(x, operator.apply(x)), mean)
                .iterate(residual.times(1 / size), reduction, MOST_STEPS)
                .x()
                .times(size);
    }

    private static Matrix withPositiveCurvature(Matrix direction, Matrix image) {
        if (direction.dot(image) <= 0) {
            throw new NoSolutionException("the Galerkin operator is indefinite or singular, so the energy has no"
                    + " minimum: the terms after K0 outweigh it, as when a random coefficient can be negative");
        }
        return image;
    }

    private static Matrix inverse(Matrix definite) {
        return Cholesky.of(definite.hermitianPart())
                .orElseThrow(() -> new Breakdown("K0 or G0 is too close to singular"))
                .solve(Matrix.identity(definite.rows()));
    }
}
