package org.mateq.internal.linear;

import java.util.List;
import org.mateq.internal.Candidate;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Extended;
import org.mateq.linalg.dense.TriangularSylvester.Term;

/** An approximate solution of {@code L(X) + C = 0}, for a Sylvester or Lyapunov operator L. */
public record LinearCandidate(
        SylvesterOperator operator, Constant constant, Matrix x, Matrix residual, double sizeOfTerms)
        implements Candidate<LinearCandidate> {

    public static LinearCandidate of(SylvesterOperator operator, Constant constant, Matrix x) {
        List<Matrix> values = operator.termsAt(x);
        Matrix sum = values.getFirst().plus(operator.terms().getLast().sign(), values.getLast());
        double size = values.getFirst().norm()
                + values.getLast().norm()
                + constant.value().norm();
        return new LinearCandidate(operator, constant, x, sum.plus(constant.value()), size);
    }

    @Override
    public LinearCandidate precise() {
        Extended sum = constant.precise();
        for (Term term : operator.terms()) {
            Extended value =
                    Extended.of(x).timesOnLeft(term.left()).times(term.right().adjoint());
            sum = term.sign() > 0 ? sum.plus(value) : sum.minus(value);
        }
        Matrix rounded = operator.isLyapunov() ? sum.rounded().hermitianPart() : sum.rounded();
        return new LinearCandidate(operator, constant, x, rounded, sizeOfTerms);
    }

    @Override
    public LinearCandidate movedTo(Matrix other) {
        return of(operator, constant, other);
    }

    /** A term may cancel within itself. */
    @Override
    public double noise() {
        double gain = operator.terms().stream()
                .mapToDouble(term -> Entries.typicalGain(term.left()) * Entries.typicalGain(term.right()))
                .sum();
        return Rounding.EPSILON * Math.max(sizeOfTerms, gain * x.norm());
    }

    @Override
    public Grading grading() {
        return operator.isLyapunov() ? Grading.ofHermitian(x, 0) : Grading.of(x, 0);
    }

    @Override
    public Matrix magnitude() {
        return operator.magnitudeAt(x).plus(constant.value().abs());
    }
}
