package org.mateq.linalg.krylov;

import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.kernel.Parallel;

/**
 * Conjugate gradients for a Hermitian definite operator, of either sign. The unknown may be a matrix of any shape,
 * which counts as one vector.
 *
 * @param preconditioner approximates the inverse of the operator, and is Hermitian and definite too
 */
public record ConjugateGradients(UnaryOperator<Matrix> operator, UnaryOperator<Matrix> preconditioner) {

    /**
     * Iterates until the relative residual meets the tolerance or the steps run out.
     *
     * @throws Breakdown if the operator turns out to be indefinite
     */
    public IterativeSolution solve(Matrix b, double tolerance, int mostSteps) {
        IterativeSolution end = iterate(b, tolerance, mostSteps);
        double size = b.norm();
        return new IterativeSolution(
                end.x(), size == 0 ? 0 : b.minus(operator.apply(end.x())).norm() / size, end.steps());
    }

    /** The same without the last product, for a caller with a check of its own: the residual is the recurrence's. */
    public IterativeSolution iterate(Matrix b, double tolerance, int mostSteps) {
        double size = b.norm();
        Matrix x = Matrix.zeros(b.rows(), b.columns());
        Matrix residual = b;
        Matrix direction = x;
        double lastProduct = 1;
        double sign = 0;
        int steps = 0;
        for (; steps < mostSteps && residual.norm() > tolerance * size; steps++) {
            Parallel.stopIfInterrupted();
            Matrix smoothed = preconditioner.apply(residual);
            double product = residual.dot(smoothed);
            direction = smoothed.plus(product / lastProduct, direction);
            Matrix image = operator.apply(direction);
            double curvature = direction.dot(image);
            if (curvature == 0 || sign * curvature < 0) {
                throw new Breakdown("conjugate gradients met a matrix that is not definite");
            }
            sign = Math.signum(curvature);
            x = x.plus(product / curvature, direction);
            residual = residual.plus(-product / curvature, image);
            lastProduct = product;
        }
        return new IterativeSolution(x, size == 0 ? 0 : residual.norm() / size, steps);
    }
}
