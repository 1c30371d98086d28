package org.mateq.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mateq.NoSolutionException;
import org.mateq.linalg.Matrix;
import org.mateq.linalg.Ordering;
import org.mateq.linalg.SparseMatrix;
import org.mateq.linalg.dense.Storage;
import org.mateq.linalg.kernel.Compressed;
import org.mateq.linalg.sparse.Analysis;
import org.mateq.linalg.sparse.SingularMatrixException;
import org.mateq.linalg.sparse.SparseFactorization;
import org.mateq.linalg.sparse.Symmetry;

/** The matrices {@code A0 + sum P(j,i) Ai} of all samples j, and the map {@code F(X) = A0 X + sum Ai X Di}. */
final class AffineFamily {
    private final List<SparseMatrix> terms;

    /** A product by rows gathers, which is faster. */
    private final List<SparseMatrix> transposes;

    private final Matrix samples;
    private @Nullable Analysis analysis;

    AffineFamily(List<SparseMatrix> terms, Matrix samples) {
        this.terms = terms;
        this.samples = samples;
        transposes = terms.stream().map(SparseMatrix::transposed).toList();
    }

    List<SparseMatrix> terms() {
        return terms;
    }

    Matrix samples() {
        return samples;
    }

    /** All the values of one parameter, counted from 0. */
    double[] values(int parameter) {
        return samples.columnRange(parameter, parameter + 1).toColumnMajor();
    }

    double[] sample(int index) {
        return samples.rowRange(index, index + 1).toColumnMajor();
    }

    double[] midpoint() {
        return IntStream.range(0, samples.columns())
                .mapToObj(i -> Arrays.stream(values(i)).summaryStatistics())
                .mapToDouble(range -> range.getMin() / 2 + range.getMax() / 2)
                .toArray();
    }

    SparseMatrix at(double[] parameters) {
        SparseMatrix sum = terms.getFirst();
        for (int i = 0; i < parameters.length; i++) {
            sum = sum.plus(parameters[i], terms.get(i + 1));
        }
        return sum;
    }

    /** Throws {@link SingularMatrixException}. The sums of all samples have one pattern, which is analysed once. */
    synchronized SparseFactorization factorAt(double[] parameters) {
        Compressed matrix = Storage.view(at(parameters));
        if (analysis == null) {
            analysis = Analysis.of(matrix, Ordering.AUTO, 1);
        }
        return SparseFactorization.of(analysis, matrix, Symmetry.of(matrix));
    }

    SparseFactorization factor(int sample) {
        try {
            return factorAt(sample(sample));
        } catch (SingularMatrixException singular) {
            throw new NoSolutionException("the matrix of " + describe(sample) + " is singular to working precision");
        }
    }

    void requireInvertible(int sample) {
        var _ = factor(sample);
    }

    String describe(int sample) {
        return "sample " + (sample + 1) + ", with the parameters " + samples.rowRange(sample, sample + 1) + ",";
    }

    Factors apply(Factors x) {
        return new Factors(images(x.left()), weighted(x.right()));
    }

    /** {@code (B - F(X)) Y}. */
    Matrix residualTimes(Factors b, Factors x, Matrix y) {
        Matrix residual = b.times(y);
        for (int i = 0; i < terms.size(); i++) {
            residual =
                    residual.minus(transposes.get(i).adjointTimes(x.times(i == 0 ? y : y.scaledRows(values(i - 1)))));
        }
        return residual;
    }

    /** {@code (B - F(X))' Y}. */
    Matrix transposedResidualTimes(Factors b, Factors x, Matrix y) {
        Matrix residual = b.transposed().times(y);
        for (int i = 0; i < terms.size(); i++) {
            Matrix term = x.transposed().times(terms.get(i).adjointTimes(y));
            residual = residual.minus(i == 0 ? term : term.scaledRows(values(i - 1)));
        }
        return residual;
    }

    /** {@code [A0 U, A1 U, ...]}. */
    Matrix images(Matrix u) {
        return Matrix.sideBySide(
                transposes.stream().map(transpose -> transpose.adjointTimes(u)).toList());
    }

    /** {@code [V, D1 V, ...]}. */
    Matrix weighted(Matrix v) {
        return Matrix.sideBySide(IntStream.range(0, terms.size())
                .mapToObj(i -> i == 0 ? v : v.scaledRows(values(i - 1)))
                .toList());
    }

    AffineFamily mapped(EntryMap map) {
        return new AffineFamily(terms.stream().map(term -> mapped(term, map)).toList(), samples);
    }

    /** Adds to a new matrix whatever an entry of an old one becomes. */
    interface EntryMap {
        void add(SparseMatrix.Builder to, int row, int column, double entry);
    }

    static SparseMatrix mapped(SparseMatrix matrix, EntryMap map) {
        SparseMatrix.Builder result = SparseMatrix.builder(matrix.rows(), matrix.columns());
        matrix.forEach((i, j, entry, _) -> map.add(result, i, j, entry));
        return result.build();
    }
}
