package org.mateq.linalg.dense;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Block;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.kernel.Matching;
import org.mateq.linalg.kernel.Scaling;

/**
 * Solves with A through the factors of {@code R A C}.
 *
 * @param inverse solves with the scaled matrix
 * @param adjointInverse solves with its adjoint
 */
public record ScaledSolver(
        Scaling scaling, UnaryOperator<Matrix> inverse, UnaryOperator<Matrix> adjointInverse, long bytes) {
    /** A matrix with entries near 1 that magnifies random vectors by less than this is far from singular. */
    private static final double HARMLESS_GROWTH = 1e8;

    private static final int MOST_SQUARINGS = 12;

    /**
     * LU with one step of refinement, which makes the backward error small in each entry.
     *
     * @throws Breakdown if the matrix is singular to working precision
     */
    public static ScaledSolver of(Matrix unscaled) {
        Block entries = Storage.view(unscaled);
        Scaling scaling = Matching.scalingOf(Compressed.of(entries));
        Matrix a = Storage.adopt(scaling.applyTo(entries));
        Lu lu = Lu.of(a);
        UnaryOperator<Matrix> inverse = refined(a, lu::solve);
        SplittableRandom random = new SplittableRandom(1);
        Matrix probe = Matrix.generate(a.rows(), 2, (_, _) -> random.nextDouble(-1, 1));
        if (!(lu.solve(probe).maxNorm() < HARMLESS_GROWTH) && !provesInvertible(a, lu.inverse())) {
            throw new Breakdown("the matrix is singular");
        }
        return new ScaledSolver(scaling, inverse, refined(a.adjoint(), lu::solveAdjoint), 16L * entries.data().length);
    }

    private static UnaryOperator<Matrix> refined(Matrix a, UnaryOperator<Matrix> solver) {
        return b -> {
            Matrix x = solver.apply(b);
            return x.plus(solver.apply(b.minus(a.times(x))));
        };
    }

    /**
     * If A is singular, {@code I - X A} has the eigenvalue 1 for every X. So A is not, if the powers of a bound on its
     * entries die out. Unlike a condition number, that does not depend on the scaling.
     */
    private static boolean provesInvertible(Matrix a, Matrix x) {
        Matrix rounding = x.abs().times(a.abs()).times(0x1p-51);
        Matrix power = x.times(a).minus(Matrix.identity(a.rows())).abs().plus(rounding);
        for (int k = 0; k < MOST_SQUARINGS && power.norm() >= 0.5 && Double.isFinite(power.norm()); k++) {
            power = power.times(power);
        }
        return power.norm() < 0.5;
    }

    public Matrix solve(Matrix b) {
        return solve(scaling, inverse, b);
    }

    public Matrix solveAdjoint(Matrix b) {
        return solve(scaling.transposed(), adjointInverse, b);
    }

    private static Matrix solve(Scaling scaling, UnaryOperator<Matrix> solver, Matrix b) {
        return Storage.adopt(
                scaling.solve(scaled -> Storage.view(solver.apply(Storage.adopt(scaled))), Storage.view(b)));
    }
}
