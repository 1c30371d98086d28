package org.mateq.internal.lowrank;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Complex;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;

/** {@code (A + U V', E)} for thin U and V, solved by the formula of Sherman, Morrison and Woodbury. */
final class UpdatedPencil extends DerivedPencil {
    private final Matrix u;
    private final Matrix v;

    UpdatedPencil(LargePencil base, Matrix u, Matrix v) {
        super(base);
        this.u = u;
        this.v = v;
    }

    @Override
    public boolean isComplex() {
        return base.isComplex() || u.isComplex() || v.isComplex();
    }

    @Override
    public boolean isHermitian() {
        return false;
    }

    @Override
    public Matrix timesA(Matrix x) {
        return base.timesA(x).plus(u.times(v.adjoint().times(x)));
    }

    @Override
    public Matrix adjointTimesA(Matrix x) {
        return base.adjointTimesA(x).plus(v.times(u.adjoint().times(x)));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta) {
        return factor(alpha, beta, Units.none(order()));
    }

    @Override
    public Factors factor(Complex alpha, Complex beta, Units units) {
        Factors plain = base.factor(alpha, beta, units);
        return alpha.abs() == 0 ? plain : corrected(alpha, () -> plain, plain.bytes());
    }

    /** The solver for {@code alpha (A + U V') + beta E}, from one without the update that may be fetched anew. */
    Factors corrected(Complex alpha, Supplier<Factors> plain, long bytes) {
        Matrix scaled = u.times(alpha);
        return new Factors(
                woodbury(b -> plain.get().solve(b), scaled, v),
                woodbury(b -> plain.get().solveAdjoint(b), v, scaled),
                bytes,
                0);
    }

    private static UnaryOperator<Matrix> woodbury(UnaryOperator<Matrix> inverse, Matrix u, Matrix v) {
        Supplier<Matrix> correction = new Lazy<>(() -> {
            Matrix image = inverse.apply(u);
            return image.times(Lu.of(v.adjoint().times(image).plusIdentity()).inverse());
        });
        return b -> {
            Matrix x = inverse.apply(b);
            return x.minus(correction.get().times(v.adjoint().times(x)));
        };
    }
}
