package org.mateq.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Parallel;

/** One run of full GMRES for a real column, in the inner product {@code x'E y}. */
final class WeightedGmres {
    private final UnaryOperator<Matrix> operator;
    private final SparseMatrix weight;
    private final List<Matrix> basis = new ArrayList<>();
    private final List<Matrix> weightedBasis = new ArrayList<>();

    /** The columns of the Hessenberg matrix, which the rotations have made triangular. */
    private final List<double[]> triangle = new ArrayList<>();

    private final List<Givens> rotations = new ArrayList<>();

    private record Givens(double cosine, double sine) {
        void apply(double[] column, int row) {
            double upper = column[row];
            column[row] = cosine * upper + sine * column[row + 1];
            column[row + 1] = cosine * column[row + 1] - sine * upper;
        }
    }

    WeightedGmres(UnaryOperator<Matrix> operator, SparseMatrix weight) {
        this.operator = operator;
        this.weight = weight;
    }

    double norm(Matrix x) {
        return Math.sqrt(x.dot(weight.adjointTimes(x)));
    }

    int steps() {
        return triangle.size();
    }

    /** Iterates from 0 until the norm of the residual is at most the target, or the steps run out. */
    Matrix solve(Matrix b, double target, int mostSteps) {
        int capacity = Math.min(mostSteps, b.rows());
        double[] rotated = new double[capacity + 1];
        rotated[0] = append(b);
        for (int k = 0; k < capacity && Math.abs(rotated[k]) > target; k++) {
            Parallel.stopIfInterrupted();
            double[] column = arnoldiStep(k);
            for (int i = 0; i < k; i++) {
                rotations.get(i).apply(column, i);
            }
            double length = Math.hypot(column[k], column[k + 1]);
            Givens rotation = new Givens(column[k] / length, column[k + 1] / length);
            rotation.apply(column, k);
            rotation.apply(rotated, k);
            rotations.add(rotation);
            triangle.add(column);
        }
        Matrix x = Matrix.zeros(b.rows(), 1);
        for (int k = steps() - 1; k >= 0; k--) {
            double[] column = triangle.get(k);
            double share = rotated[k] / column[k];
            for (int i = 0; i < k; i++) {
                rotated[i] -= share * column[i];
            }
            x = x.plus(share, basis.get(k));
        }
        return x;
    }

    private double[] arnoldiStep(int k) {
        double[] column = new double[k + 2];
        Matrix next = operator.apply(basis.get(k));
        for (int i = 0; i <= k; i++) {
            column[i] = weightedBasis.get(i).dot(next);
            next = next.plus(-column[i], basis.get(i));
        }
        column[k + 1] = append(next);
        return column;
    }

    /** Adds the direction to the basis, and returns its length. */
    private double append(Matrix direction) {
        Matrix weighted = weight.adjointTimes(direction);
        double length = Math.sqrt(direction.dot(weighted));
        basis.add(direction.times(1 / length));
        weightedBasis.add(weighted.times(1 / length));
        return length;
    }
}
