package org.mateq.stochastic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;

/**
 * The sum {@code L + P} of a Lyapunov or Stein operator L, the drift, and a map P that keeps matrices semidefinite,
 * the noise. It moves the second moments of a system with multiplicative noise.
 */
record NoisyOperator(SylvesterOperator drift, UnaryOperator<Matrix> noise, boolean isComplex) {

    static NoisyOperator of(TimeDomain time, Pencil pencil, Couplings couplings) {
        boolean complex = pencil.a().isComplex() || pencil.e().isComplex() || couplings.isComplex();
        return new NoisyOperator(SylvesterOperator.lyapunov(time, pencil), couplings::apply, complex);
    }

    int order() {
        return drift.left().order();
    }

    /** The two terms of the drift with their signs, and the noise. */
    List<Matrix> termsAt(Matrix x) {
        List<Matrix> terms = drift.termsAt(x);
        Matrix second = drift.time() == TimeDomain.CONTINUOUS
                ? terms.getLast()
                : terms.getLast().times(-1);
        return List.of(terms.getFirst(), second, noise.apply(x));
    }

    Matrix apply(Matrix x) {
        return termsAt(x).stream().reduce(Matrix::plus).orElseThrow();
    }

    /** X as an approximate solution of {@code L(X) + P(X) + C = 0}. */
    Approximation at(Matrix x, Matrix constant) {
        List<Matrix> terms = new ArrayList<>(termsAt(x));
        terms.add(constant);
        return Approximation.ofTerms(x, terms);
    }

    Stability driftStability() {
        return Stability.of(drift.time(), drift.left(), drift.left().scale());
    }
}
