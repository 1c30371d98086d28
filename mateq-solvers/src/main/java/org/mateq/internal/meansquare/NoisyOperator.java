package org.mateq.internal.meansquare;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.Stability;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;

/**
 * The sum {@code L + P} of a Lyapunov or Stein operator L, the drift, and a map P that keeps matrices semidefinite,
 * the noise. It moves the second moments of a system with multiplicative noise.
 */
public record NoisyOperator(SylvesterOperator drift, UnaryOperator<Matrix> noise, boolean isComplex) {

    public static NoisyOperator of(TimeDomain time, Pencil pencil, Couplings couplings) {
        boolean complex = pencil.a().isComplex() || pencil.e().isComplex() || couplings.isComplex();
        return new NoisyOperator(SylvesterOperator.lyapunov(time, pencil), couplings::apply, complex);
    }

    public int order() {
        return drift.left().order();
    }

    /** The two terms of the drift with their signs, and the noise. */
    public List<Matrix> termsAt(Matrix x) {
        List<Matrix> terms = drift.termsAt(x);
        Matrix second = drift.time() == TimeDomain.CONTINUOUS
                ? terms.getLast()
                : terms.getLast().times(-1);
        return List.of(terms.getFirst(), second, noise.apply(x));
    }

    public Matrix apply(Matrix x) {
        return termsAt(x).stream().reduce(Matrix::plus).orElseThrow();
    }

    /** An eigenvalue of the drift that is not stable, as far as rounding lets that be known. */
    public Optional<Complex> unstablePole() {
        return MeanSquare.unstablePole(drift.time(), drift.left());
    }

    public Stability driftStability() {
        return Stability.of(drift.time(), drift.left(), drift.left().scale());
    }
}
