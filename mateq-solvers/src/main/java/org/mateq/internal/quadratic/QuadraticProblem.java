package org.mateq.internal.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.meansquare.Approximation;
import org.mateq.internal.meansquare.Couplings;
import org.mateq.internal.meansquare.NoisyOperator;
import org.mateq.internal.meansquare.Splitting;
import org.mateq.linalg.Matrix;

/** The validated data of a quadratic-bilinear equation, where g and f map X to {@code G X G'} and {@code F X F'}. */
public record QuadraticProblem(Matrix a, Couplings bilinear, Couplings g, Couplings f, Matrix q) {

    NoisyOperator linearPart() {
        return NoisyOperator.of(TimeDomain.CONTINUOUS, Pencil.of(a), bilinear);
    }

    public Approximation at(Matrix x) {
        List<Matrix> terms = new ArrayList<>(linearPart().termsAt(x));
        terms.add(g.apply(x).timesEntrywise(f.apply(x)));
        terms.add(q);
        return Approximation.ofTerms(x, terms);
    }

    /** The solver for the derivative at X, which has the drift of the linear part. */
    Splitting derivativeAt(Matrix x, Splitting linear) {
        Matrix left = g.apply(x);
        Matrix right = f.apply(x);
        return linear.withNoise(
                z -> bilinear.apply(z).plus(g.apply(z).timesEntrywise(right)).plus(left.timesEntrywise(f.apply(z))),
                left.isComplex() || right.isComplex());
    }
}
