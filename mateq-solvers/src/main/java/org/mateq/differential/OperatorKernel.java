package org.mateq.differential;

import java.util.function.UnaryOperator;
import org.mateq.linalg.Matrix;

/** The recurrence for an S that is not stored, because it holds the inverse of a mass matrix. */
record OperatorKernel(UnaryOperator<Matrix> operator) implements NewtonKernel {

    @Override
    public int width() {
        return 16;
    }

    @Override
    public Recurrence start(Matrix panel, double first) {
        return new Recurrence() {
            private Matrix term = panel;
            private Matrix sum = panel.times(first);

            @Override
            public void advance(double node, double coefficient) {
                term = operator.apply(term).plus(-node, term);
                sum = sum.plus(coefficient, term);
            }

            @Override
            public double termNorm() {
                return term.norm();
            }

            @Override
            public Matrix sum() {
                return sum;
            }
        };
    }
}
