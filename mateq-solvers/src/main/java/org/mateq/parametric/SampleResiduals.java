package org.mateq.parametric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mateq.internal.Rounding;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.dense.Lu;
import org.mateq.linalg.dense.Qr;
import org.mateq.linalg.kernel.Parallel;
import org.mateq.linalg.kernel.Vectors;

/**
 * The untruncated residual of each sample, for one U and any V. Only the triangle of {@code [B, A0 U, A1 U, ...]}
 * matters to their lengths, so after its factorization no work depends on the number of unknowns.
 */
final class SampleResiduals {
    private final AffineFamily family;
    private final int rank;
    private final Matrix images;

    /** The right sides, in the coordinates of the triangle. */
    private final Factors sources;

    private final double scale;

    SampleResiduals(AffineFamily family, Factors b, Matrix u) {
        this.family = family;
        rank = u.columns();
        Matrix triangle = Tall.triangle(b.left().beside(family.images(u)));
        images = triangle.columnRange(b.rank(), triangle.columns());
        sources = new Factors(triangle.columnRange(0, b.rank()), b.right());
        scale = Vectors.largest(lengths(sources));
    }

    /** The length of the longest right side, to which all residuals are relative. */
    double scale() {
        return scale;
    }

    /** For a V that goes with the leading columns of U. */
    double[] of(Matrix v) {
        Matrix padded = v.beside(Matrix.zeros(v.rows(), rank - v.columns()));
        double[] lengths = lengths(sources.plus(-1, new Factors(images, family.weighted(padded))));
        return Arrays.stream(lengths)
                .map(length -> Rounding.ratio(length, scale))
                .toArray();
    }

    /** The V that gives each sample its least residual. */
    Matrix bestCoefficients() {
        Matrix[] terms = IntStream.range(0, family.terms().size())
                .mapToObj(i -> images.columnRange(i * rank, (i + 1) * rank))
                .toArray(Matrix[]::new);
        double[][] rows = new double[family.samples().rows()][];
        Parallel.forEach(rows.length, sample -> {
            Matrix small = terms[0];
            for (int i = 1; i < terms.length; i++) {
                small = small.plus(family.samples().get(sample, i - 1), terms[i]);
            }
            Matrix triangle = Qr.of(small.beside(sources.column(sample))).r();
            Lu square = Lu.of(triangle.submatrix(0, rank, 0, rank));
            rows[sample] = square.isSingular()
                    ? new double[rank]
                    : square.solve(triangle.submatrix(0, rank, rank, rank + 1)).toColumnMajor();
        });
        return Matrix.of(rows);
    }

    /** The samples with the largest residuals, worst first. */
    static int[] worst(double[] residuals, int count) {
        return IntStream.range(0, residuals.length)
                .boxed()
                .sorted(Comparator.comparingDouble((Integer sample) -> residuals[sample])
                        .reversed())
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] lengths(Factors columns) {
        return Tall.rowNorms(columns.right().times(columns.left().adjoint()));
    }
}
