package org.mateq.green;

import org.mateq.internal.Correction;
import org.mateq.internal.Monitor;
import org.mateq.internal.linear.BartelsStewart;
import org.mateq.internal.linear.Pencil;
import org.mateq.internal.linear.SylvesterOperator;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Cholesky;
import org.mateq.linalg.dense.Schur;

/** A candidate {@code X = Q - Sigma}, with {@code G = X^-1}, the transfer matrix {@code G A} and its residual. */
record Surface(Blocks blocks, Matrix selfEnergy, Matrix green, Matrix transfer, Matrix defect, double residual) {
    private static final int MOST_NEWTON_STEPS = 8;

    /** Rounding moves a mode at a band edge by the square root of the precision. */
    private static final double SLACK = 1e-6;

    Matrix x() {
        return blocks.q().minus(selfEnergy);
    }

    /** Whether the imaginary part of X is semidefinite, as that of the retarded solution is. */
    boolean isCausal() {
        Matrix x = x();
        return Cholesky.isPositiveDefinite(Blocks.imaginaryPart(x).plus(SLACK * x.norm(), Matrix.identity(x.rows())));
    }

    boolean hasGrowingMode() {
        return Schur.eigenvaluesOf(transfer, Matrix.identity(blocks.order())).stream()
                .anyMatch(value -> !(value.abs() <= 1 + SLACK));
    }

    /** The better of this and what Newton's method makes of it, provided that is still the decaying solution. */
    Surface refined(double target, Monitor monitor) {
        if (!(residual > target && Double.isFinite(residual))) {
            return this;
        }
        Surface best = new Correction("newton", MOST_NEWTON_STEPS, 1, monitor)
                .run(
                        this,
                        Surface::newtonStep,
                        Correction.SmallResidual.of(Surface::residual, target, Double.POSITIVE_INFINITY, 1))
                .best();
        return best.residual < residual && best.hasGrowingMode() ? this : best;
    }

    private Surface newtonStep() {
        return blocks.surface(selfEnergy.plus(correctionFor(defect)));
    }

    /** Solves {@code Z - (B G) Z (G A) = R} for the change Z of the self-energy. */
    Matrix correctionFor(Matrix r) {
        SylvesterOperator derivative = SylvesterOperator.sylvester(
                TimeDomain.DISCRETE, Pencil.of(blocks.b().times(green)), Pencil.of(transfer.adjoint()));
        return BartelsStewart.of(derivative).solve(r);
    }
}
