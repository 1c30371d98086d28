package org.mateq.linalg.krylov;

import java.util.function.UnaryOperator;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;

/**
 * Restarted GMRES for one real or complex column. The preconditioner is applied on the right, so the residual that is
 * minimized is the true one.
 *
 * @param preconditioner approximates the inverse of the operator
 * @param weight the Hermitian positive definite W of the inner product {@code x'W y}
 */
public record Gmres(
        UnaryOperator<Matrix> operator,
        UnaryOperator<Matrix> preconditioner,
        int restart,
        UnaryOperator<Matrix> weight) {

    /** In the Euclidean norm. */
    public Gmres(UnaryOperator<Matrix> operator, UnaryOperator<Matrix> preconditioner, int restart) {
        this(operator, preconditioner, restart, UnaryOperator.identity());
    }

    /** The norm that residuals are measured in. */
    public double norm(Matrix x) {
        return Arnoldi.norm(weight, x);
    }

    /** Iterates until the relative residual meets the tolerance, the steps run out, or a whole cycle gains nothing. */
    public IterativeSolution solve(Matrix b, double tolerance, int mostSteps) {
        double target = tolerance * norm(b);
        Matrix x = Matrix.zeros(b.rows(), 1);
        Matrix residual = b;
        int steps = 0;
        boolean gaining = true;
        while (norm(residual) > target && steps < mostSteps && gaining) {
            int capacity = Math.min(Math.min(restart, b.rows()), mostSteps - steps);
            Arnoldi arnoldi = new Arnoldi(weight, residual, capacity);
            double before = norm(residual);
            x = x.plus(preconditioner
                    .apply(cycle(arnoldi, capacity, target / before))
                    .times(before));
            residual = b.minus(operator.apply(x));
            steps += arnoldi.size();
            gaining = norm(residual) < 0.999 * before;
        }
        return new IterativeSolution(x, norm(b) == 0 ? 0 : norm(residual) / norm(b), steps);
    }

    /** The best combination for a unit right side. The residual is the first entry of H's left null vector. */
    private Matrix cycle(Arnoldi arnoldi, int capacity, double target) {
        Matrix nullVector = Matrix.identity(1);
        while (!arnoldi.extend(operator.apply(preconditioner.apply(arnoldi.newest()))) && arnoldi.size() < capacity) {
            int k = arnoldi.size();
            Matrix column = arnoldi.projection().columnRange(k - 1, k);
            Complex overlap = column.rowRange(0, k).adjoint().times(nullVector).entry(0, 0);
            nullVector = nullVector.above(Matrix.identity(1)
                    .times(overlap.times(-1 / column.entry(k, 0).real())));
            nullVector = nullVector.times(1 / nullVector.norm());
            if (nullVector.entry(0, 0).abs() <= target) {
                break;
            }
        }
        Qr qr = Qr.of(arnoldi.projection());
        return arnoldi.combine(Lu.of(qr.r()).solve(qr.q().rowRange(0, 1).adjoint()));
    }
}
