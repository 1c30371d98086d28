package org.mateq.internal.bilinear;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mateq.internal.Entries;
import org.mateq.internal.Norms;
import org.mateq.internal.Rounding;
import org.mateq.internal.linear.TimeDomain;
import org.mateq.internal.lowrank.SignedFactor;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.dense.Svd;

/** The matrices of {@code A X E' + E X A' + sum Ni X Ni' + B B' = 0}, and the residual of a thin factor. */
public record SparseBilinear(SparseMatrix a, SparseMatrix e, List<SparseMatrix> terms, Matrix b) {
    private static final int PROBES = 4;
    private static final int POWER_STEPS = 5;

    Units units() {
        return Units.of(TimeDomain.CONTINUOUS, a, e)
                .reachedBy(b)
                .coupledBy(terms)
                .find();
    }

    SparseBilinear in(Units units) {
        UnaryOperator<SparseMatrix> scaled = matrix ->
                Units.scaled(units.equations(), matrix, units.states()).toSparse();
        return new SparseBilinear(
                scaled.apply(a), scaled.apply(e), terms.stream().map(scaled).toList(), b.scaledRows(units.equations()));
    }

    /** The spectral norm that residuals are relative to. */
    public double size() {
        return SignedFactor.of(b).norm();
    }

    /** A bound on how much the operator magnifies the spectral norm. */
    double amplification() {
        double noise = terms.stream()
                .mapToDouble(term -> Math.pow(Norms.upperBound(term), 2))
                .sum();
        return 2 * Norms.upperBound(a) * Norms.upperBound(e) + noise;
    }

    /** Recomputed from Z by a block power method. */
    public double relativeResidual(Matrix z) {
        Matrix image = Entries.probe(b.rows(), PROBES);
        for (int step = 0; step <= POWER_STEPS; step++) {
            image = residualTimes(z, Qr.of(image).q());
            if (!Double.isFinite(image.norm())) {
                return Double.NaN;
            }
        }
        return Rounding.ratio(Svd.norm(Qr.of(image).r()), size());
    }

    private Matrix residualTimes(Matrix z, Matrix v) {
        UnaryOperator<Matrix> x = block -> z.times(z.adjoint().times(block));
        Matrix sum = a.times(x.apply(e.adjointTimes(v))).plus(e.times(x.apply(a.adjointTimes(v))));
        for (SparseMatrix term : terms) {
            sum = sum.plus(term.times(x.apply(term.adjointTimes(v))));
        }
        return sum.plusProduct(b, b.adjoint().times(v));
    }
}
