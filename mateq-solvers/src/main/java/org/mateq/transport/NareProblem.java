package org.mateq.transport;

import org.mateq.internal.Candidate;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Extended;

/** The coefficients of {@code X C X - X D - A X + B = 0}. */
record NareProblem(Matrix a, Matrix b, Matrix c, Matrix d) {

    /** The equation of X'. */
    NareProblem transposed() {
        return new NareProblem(d.adjoint(), b.adjoint(), c.adjoint(), a.adjoint());
    }

    /** {@code Y B Y - Y A - D Y + C = 0}. */
    NareProblem dual() {
        return new NareProblem(d, c, b, a);
    }

    Matrix m() {
        return Matrix.ofBlocks(d, c.times(-1), b.times(-1), a);
    }

    /**
     * Guo, Iannazzo and Meini's shift, for a solution with {@code X v1 = v2}. It keeps that solution, and moves the
     * zero eigenvalue of {@code D - C X} to the right.
     */
    NareProblem shifted(Matrix v1, Matrix v2) {
        double size = MMatrix.largestOnDiagonal(d) / (v1.dot(v1) + v2.dot(v2));
        Matrix row1 = v1.times(size).adjoint();
        Matrix row2 = v2.times(size).adjoint();
        return new NareProblem(
                a.minus(v2.times(row2)), b.plus(v2.times(row1)), c.minus(v1.times(row2)), d.plus(v1.times(row1)));
    }

    Iterate at(Matrix x) {
        Matrix left = a.minus(x.times(c));
        Matrix leftX = left.times(x);
        Matrix xd = x.times(d);
        return new Iterate(this, x, left, b.minus(leftX).minus(xd), leftX.norm() + xd.norm() + b.norm());
    }

    Iterate atZero() {
        return new Iterate(this, Matrix.zeros(b.rows(), b.columns()), a, b, b.norm());
    }

    /** An approximate solution with its residual, and {@code left = A - X C}. */
    record Iterate(NareProblem problem, Matrix x, Matrix left, Matrix residual, double sizeOfTerms)
            implements Candidate<Iterate> {

        /** The map from Z to {@code (A - X C) Z + Z (D - C X)}. */
        SylvesterOperator derivative() {
            return SylvesterOperator.sylvester(TimeDomain.CONTINUOUS, Pencil.of(left), Pencil.of(right().adjoint()));
        }

        /** {@code D - C X}. */
        Matrix right() {
            return problem.d.minus(problem.c.times(x));
        }

        @Override
        public Iterate precise() {
            Extended wide = Extended.of(x);
            Extended sum = wide.times(problem.c)
                    .times(x)
                    .minus(wide.times(problem.d))
                    .minus(wide.timesOnLeft(problem.a))
                    .plus(problem.b);
            return new Iterate(problem, x, left, sum.rounded(), sizeOfTerms);
        }

        @Override
        public Iterate movedTo(Matrix other) {
            return problem.at(other);
        }

        @Override
        public Matrix magnitude() {
            Matrix moduli = x.abs();
            return problem.a
                    .minus(left)
                    .abs()
                    .plus(problem.a.abs())
                    .times(moduli)
                    .plus(moduli.times(problem.d.abs()))
                    .plus(problem.b.abs());
        }
    }
}
