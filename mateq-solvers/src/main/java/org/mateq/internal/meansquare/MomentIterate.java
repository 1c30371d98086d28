package org.mateq.internal.meansquare;

import org.mateq.internal.Candidate;
import org.mateq.internal.Entries;
import org.mateq.internal.Grading;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.Pencil;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Extended;

/** An approximate solution of a {@link MomentEquation}. */
public record MomentIterate(MomentEquation equation, Matrix x, Matrix residual, double sizeOfTerms)
        implements Candidate<MomentIterate> {
    private static final double VELTKAMP = 0x1p27 + 1;

    @Override
    public MomentIterate movedTo(Matrix other) {
        return equation.at(other);
    }

    @Override
    public MomentIterate precise() {
        Pencil pencil = equation.pencil();
        Extended half = Extended.of(x).timesOnLeft(pencil.a()).times(pencil.e().adjoint());
        Extended sum = half.plus(half.adjoint())
                .plus(equation.bilinear().precise(x))
                .plus(entrywise(equation.g().precise(x), equation.f().precise(x)))
                .plus(equation.q());
        return new MomentIterate(equation, x, sum.rounded().hermitianPart(), sizeOfTerms);
    }

    /** The product of two numbers of 26 bits is exact. */
    private static Extended entrywise(Extended left, Extended right) {
        Matrix first = leadingHalf(left.high());
        Matrix second = leadingHalf(right.high());
        Matrix rest = first.timesEntrywise(right.plus(second.times(-1)).rounded())
                .plus(left.plus(first.times(-1)).rounded().timesEntrywise(right.rounded()));
        return new Extended(first.timesEntrywise(second), rest);
    }

    private static Matrix leadingHalf(Matrix matrix) {
        Matrix spread = matrix.times(VELTKAMP);
        return spread.minus(spread.minus(matrix));
    }

    /** A term may cancel within itself. */
    @Override
    public double noise() {
        Pencil pencil = equation.pencil();
        double drift = 2 * Entries.typicalGain(pencil.a()) * Entries.typicalGain(pencil.e());
        return Rounding.EPSILON
                * Math.max(sizeOfTerms, (drift + equation.bilinear().typicalGain()) * x.norm());
    }

    @Override
    public Grading grading() {
        return Grading.ofHermitian(x, 0);
    }

    @Override
    public Matrix magnitude() {
        Matrix moduli = x.abs();
        return equation.linearPart()
                .drift()
                .magnitudeAt(x)
                .plus(equation.bilinear().abs().apply(moduli))
                .plus(equation.quadraticAt(x).abs())
                .plus(equation.q().abs());
    }
}
