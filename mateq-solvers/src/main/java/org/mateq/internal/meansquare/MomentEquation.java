package org.mateq.internal.meansquare;

import java.util.ArrayList;
import java.util.List;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.kernel.Vectors;

/**
 * {@code A X E' + E X A' + sum Ni X Ni' + (G X G') o (F X F') + Q = 0}, where g and f map X to the factors of the
 * entrywise product. They have no terms if the equation is linear.
 */
public record MomentEquation(Pencil pencil, Couplings bilinear, Couplings g, Couplings f, Matrix q) {
    public static MomentEquation linear(Pencil pencil, Couplings bilinear, Matrix q) {
        Couplings none = new Couplings(List.of());
        return new MomentEquation(pencil, bilinear, none, none, q);
    }

    public NoisyOperator linearPart() {
        return NoisyOperator.of(TimeDomain.CONTINUOUS, pencil, bilinear);
    }

    public Matrix quadraticAt(Matrix x) {
        return g.apply(x).timesEntrywise(f.apply(x));
    }

    public MomentIterate at(Matrix x) {
        List<Matrix> terms = new ArrayList<>(linearPart().termsAt(x));
        terms.add(quadraticAt(x));
        terms.add(q);
        Matrix sum = terms.stream().reduce(Matrix::plus).orElseThrow();
        return new MomentIterate(
                this, x, sum, terms.stream().mapToDouble(Matrix::norm).sum());
    }

    public MomentIterate atZero() {
        return new MomentIterate(this, q.times(0), q, q.norm());
    }

    /** The solver for the derivative at X, which has the drift of the linear part. */
    public Splitting derivativeAt(Matrix x, Splitting linear) {
        Matrix left = g.apply(x);
        Matrix right = f.apply(x);
        return linear.withNoise(
                z -> bilinear.apply(z).plus(g.apply(z).timesEntrywise(right)).plus(left.timesEntrywise(f.apply(z))),
                left.isComplex() || right.isComplex());
    }

    MomentEquation in(Units units) {
        double[] rows = units.equations();
        double[] states = units.states();
        return new MomentEquation(
                units.of(pencil),
                bilinear.scaled(rows, states),
                g.scaled(rows, states),
                f.scaled(Vectors.ones(states.length), states),
                q.scaled(rows, rows));
    }
}
