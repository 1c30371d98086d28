package org.mateq.internal.linear;

import java.util.List;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.TriangularSylvester.Term;

/**
 * For the pencils {@code (A, E)} and {@code (B, F)}, the map from X to {@code A X F' + E X B'} in continuous time and
 * to {@code A X B' - E X F'} in discrete time. With the same pencil on both sides it is a Lyapunov operator, which is
 * applied to Hermitian matrices.
 */
public record SylvesterOperator(TimeDomain time, Pencil left, Pencil right, boolean isLyapunov) {

    public static SylvesterOperator lyapunov(TimeDomain time, Pencil pencil) {
        return new SylvesterOperator(time, pencil, pencil, true);
    }

    public static SylvesterOperator sylvester(TimeDomain time, Pencil left, Pencil right) {
        return new SylvesterOperator(time, left, right, false);
    }

    public List<Term> terms() {
        return time == TimeDomain.CONTINUOUS
                ? List.of(new Term(1, left.a(), right.e()), new Term(1, left.e(), right.a()))
                : List.of(new Term(1, left.a(), right.a()), new Term(-1, left.e(), right.e()));
    }

    /** The values of the two terms at X, without their signs. */
    public List<Matrix> termsAt(Matrix x) {
        if (time == TimeDomain.DISCRETE) {
            return List.of(sandwich(left.a(), x, right.a()), sandwich(left.e(), x, right.e()));
        }
        Matrix first = left.a().times(x).times(right.e().adjoint());
        return List.of(first, isLyapunov ? first.adjoint() : sandwich(left.e(), x, right.a()));
    }

    /** {@code L X R'}, where a Lyapunov operator must be given the same L and R. */
    public Matrix sandwich(Matrix l, Matrix x, Matrix r) {
        return isLyapunov && !r.isIdentity()
                ? l.times(x).timesHermitian(r.adjoint())
                : l.times(x).times(r.adjoint());
    }

    /** The sum of the terms with every entry replaced by its modulus. */
    public Matrix magnitudeAt(Matrix x) {
        SylvesterOperator moduli = new SylvesterOperator(time, abs(left), abs(right), isLyapunov);
        List<Matrix> values = moduli.termsAt(x.abs());
        return values.getFirst().plus(values.getLast());
    }

    private static Pencil abs(Pencil pencil) {
        return new Pencil(pencil.a().abs(), pencil.e().abs());
    }
}
