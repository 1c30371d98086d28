package org.mateq.parametric;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mateq.internal.Entries;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.kernel.Breakdown;
import org.mateq.linalg.krylov.KrylovSchur;
import org.mateq.linalg.sparse.SparseFactorization;

/** Chebyshev's iteration for eigenvalues in an ellipse with the foci {@code centre - spread} and {@code centre + spread}. */
record TruncatedChebyshev(double centre, double spread) {
    private static final int MOST_CORNERS = 16;
    private static final int ARNOLDI_STEPS = 20;
    private static final double NEARLY_SINGULAR = 1e-8;

    /** Takes the foci from the Ritz values of the preconditioned samples that are nearest to the corners of their box. */
    static TruncatedChebyshev of(AffineFamily family, SparseFactorization preconditioner) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int sample : cornerSamples(family)) {
            SparseMatrix a = family.at(family.sample(sample));
            new KrylovSchur(x -> a.times(preconditioner.solve(x)), Entries.probe(a.rows(), 1), ARNOLDI_STEPS)
                    .ritzValues()
                    .forEach(value -> range.accept(value.real()));
            if (range.getMin() < NEARLY_SINGULAR) {
                family.requireInvertible(sample);
            }
        }
        if (range.getMin() <= 0) {
            throw new Breakdown(String.format(
                    Locale.ROOT,
                    "Chebyshev's iteration needs preconditioned eigenvalues to the right of 0, but they reach %.2g",
                    range.getMin()));
        }
        return new TruncatedChebyshev((range.getMax() + range.getMin()) / 2, (range.getMax() - range.getMin()) / 2);
    }

    /** Of too many corners, the lowest, the highest and some at random. */
    private static int[] cornerSamples(AffineFamily family) {
        int parameters = family.samples().columns();
        double[] widths = IntStream.range(0, parameters)
                .mapToObj(i -> Arrays.stream(family.values(i)).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        int[] nearest = new int[MOST_CORNERS];
        for (int corner = 0; corner < MOST_CORNERS; corner++) {
            double[] direction = new double[parameters];
            for (int i = 0; i < parameters; i++) {
                boolean regular = 1L << Math.min(i, 32) < MOST_CORNERS || corner == 0 || corner == MOST_CORNERS - 1;
                boolean high = regular ? (corner >> i % 4 & 1) == 1 : random.nextBoolean();
                direction[i] = widths[i] == 0 ? 0 : (high ? 1 : -1) / widths[i];
            }
            Matrix reach = family.samples().times(Matrix.ofColumnMajor(parameters, 1, direction));
            nearest[corner] = SampleResiduals.worst(reach.toColumnMajor(), 1)[0];
        }
        return Arrays.stream(nearest).distinct().toArray();
    }

    /** The recurrence is in ratios of Chebyshev polynomials, which neither overflow nor divide by a spread of 0. */
    Factors cycle(TruncatedSystem system, Factors residual, int steps) {
        Factors step = residual.times(1 / centre);
        Factors y = step;
        double ratio = spread / centre;
        for (int i = 0; i < steps && step.rank() > 0; i++) {
            double weight = 2 / (2 * centre - spread * ratio);
            double nextRatio = spread * weight / 2;
            Factors remainder = residual.plus(-1, system.image(y));
            step = system.truncate(remainder.times(weight).plus(ratio * nextRatio, step));
            y = system.truncate(y.plus(step));
            ratio = nextRatio;
        }
        return y;
    }
}
