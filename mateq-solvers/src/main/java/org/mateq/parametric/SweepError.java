package org.mateq.parametric;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.internal.Rounding;
import org.mateq.internal.units.Units;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Vectors;
import org.mateq.linalg.krylov.Gmres;
import org.mateq.linalg.krylov.IterativeSolution;

/**
 * Estimates the relative error of each unknown and each sample. The preconditioner turns the untruncated residual into
 * an error, and true solves at two samples show by how much it falls short.
 */
record SweepError(AffineFamily family, Conditioning conditioning, Preconditioner preconditioner) {
    private static final int PROBES = 4;
    private static final int MOST_STEPS = 30;

    double of(Factors b, Factors x) {
        if (x.rank() == 0) {
            return b.norm() == 0 ? 0 : 1;
        }
        double[] sizes = RowSizes.of(conditioning.moduli(), x, b, conditioning.scales());
        double[] weights = Units.inverse(sizes);
        Matrix samples = Entries.probe(x.right().rows(), PROBES);
        double inRows = RowSizes.measure(preconditioner.solve(family.residualTimes(b, x, samples)), sizes);

        Matrix rows =
                preconditioner.solveAdjoint(Entries.probe(sizes.length, PROBES).scaledRows(weights));
        double[] inSamples = Tall.rowNorms(family.transposedResidualTimes(b, x, rows));
        double[] lengths = x.scaledRows(weights).transposed().rowNorms();
        double least = Rounding.USABLE_RESIDUAL * Vectors.largest(lengths);
        Arrays.setAll(inSamples, j -> Rounding.ratio(inSamples[j] / Math.sqrt(PROBES), Math.max(lengths[j], least)));

        double magnification = IntStream.of(
                        SampleResiduals.worst(lengths, 1)[0], SampleResiduals.worst(inSamples, 1)[0])
                .distinct()
                .mapToDouble(sample -> magnificationAt(sample, b, x, weights))
                .reduce(1, Math::max);
        return magnification * Math.max(inRows, Vectors.largest(inSamples)) + Rounding.EPSILON;
    }

    /** The error of one sample over what the preconditioner takes it for. */
    private double magnificationAt(int sample, Factors b, Factors x, double[] weights) {
        SparseMatrix a = family.at(family.sample(sample));
        Matrix residual = b.column(sample).minus(a.times(x.column(sample)));
        Matrix guess = preconditioner.solve(residual).scaledRows(weights);
        double[] sizes = Units.inverse(weights);
        UnaryOperator<Matrix> operator =
                y -> preconditioner.solve(a.times(y.scaledRows(sizes))).scaledRows(weights);
        IterativeSolution error =
                new Gmres(operator, UnaryOperator.identity(), MOST_STEPS).solve(guess, 0.03, MOST_STEPS);
        Matrix found = error.residual() <= 0.03
                ? error.x()
                : family.factor(sample).solve(residual).scaledRows(weights);
        return Rounding.ratio(found.norm(), guess.norm());
    }
}
